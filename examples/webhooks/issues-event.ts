// GitHub's `issues` webhook, as a handler wants it: camel-cased, with dates, and told apart by its `action`.
import * as sw from "strongweak";

const Entity = sw.struct({ id: sw.natural, nodeId: sw.key("node_id", sw.string) });
const Page = sw.struct({ url: sw.webUrl, htmlUrl: sw.key("html_url", sw.webUrl) });
const Dated = sw.struct({ createdAt: sw.key("created_at", sw.date), updatedAt: sw.key("updated_at", sw.date) });
const Resource = sw.extend(Entity, Page);
const State = sw.literal("open", "closed");

const User = sw.describe(
  sw.extend(Resource, {
    login: sw.string,
    avatarUrl: sw.key("avatar_url", sw.webUrl),
    type: sw.literal("User", "Organization", "Bot", "Mannequin"),
    siteAdmin: sw.key("site_admin", sw.boolean),
  }),
  { name: "User" },
);

const Label = sw.describe(
  sw.extend(Entity, {
    name: sw.string,
    color: sw.withMessage(sw.refine("Color", sw.string, { pattern: /^[0-9a-fA-F]{6}$/ }), "must be six hex digits"),
    isDefault: sw.key("default", sw.boolean),
    description: sw.nullable(sw.string),
  }),
  { name: "Label" },
);

const Milestone = sw.describe(
  sw.extend(sw.extend(Resource, Dated), {
    number: sw.natural,
    title: sw.string,
    description: sw.nullable(sw.string),
    creator: sw.nullable(User),
    state: State,
    openIssues: sw.key("open_issues", sw.natural),
    closedIssues: sw.key("closed_issues", sw.natural),
    dueOn: sw.key("due_on", sw.nullable(sw.date)),
    closedAt: sw.key("closed_at", sw.nullable(sw.date)),
  }),
  { name: "Milestone" },
);

/** A count under each emoji's name, such as `+1` or `rocket`. */
const Reactions = sw.withRest(sw.struct({ url: sw.webUrl, totalCount: sw.key("total_count", sw.natural) }), sw.natural);

const Issue = sw.describe(
  sw.extend(sw.extend(Resource, Dated), {
    number: sw.natural,
    title: sw.string,
    body: sw.nullable(sw.string),
    user: sw.nullable(User),
    // The events for pinning leave these three out.
    labels: sw.optional(sw.array(Label)),
    state: sw.optional(State),
    locked: sw.optional(sw.boolean),
    activeLockReason: sw.key("active_lock_reason", sw.nullable(sw.string)),
    assignees: sw.array(User),
    milestone: sw.nullable(Milestone),
    comments: sw.natural,
    reactions: Reactions,
    closedAt: sw.key("closed_at", sw.nullable(sw.date)),
    pullRequest: sw.key("pull_request", sw.optional(Page)),
  }),
  { name: "Issue" },
);

const Repository = sw.describe(
  sw.extend(sw.extend(Resource, Dated), {
    name: sw.string,
    fullName: sw.key("full_name", sw.string),
    isPrivate: sw.key("private", sw.boolean),
    owner: User,
    description: sw.nullable(sw.string),
    defaultBranch: sw.key("default_branch", sw.string),
    topics: sw.array(sw.string),
    customProperties: sw.key("custom_properties", sw.optional(sw.dictionary(sw.string, sw.json))),
  }),
  { name: "Repository" },
);

const Common = sw.struct({
  issue: Issue,
  repository: Repository,
  sender: User,
  installation: sw.optional(Entity),
  organization: sw.optional(sw.extend(Entity, { login: sw.string })),
});

const Before = sw.struct({ from: sw.string });

export const IssuesEvent = sw.variant("action", [
  sw.extend(Common, {
    action: sw.literal("opened"),
    changes: sw.optional(
      sw.struct({ oldIssue: sw.key("old_issue", Issue), oldRepository: sw.key("old_repository", Repository) }),
    ),
  }),
  sw.extend(Common, {
    action: sw.literal("transferred"),
    changes: sw.struct({ newIssue: sw.key("new_issue", Issue), newRepository: sw.key("new_repository", Repository) }),
  }),
  sw.extend(Common, { action: sw.literal("edited"), changes: sw.partial(sw.struct({ title: Before, body: Before })) }),
  sw.extend(Common, { action: sw.literal("assigned", "unassigned"), assignee: sw.optional(sw.nullable(User)) }),
  sw.extend(Common, { action: sw.literal("labeled", "unlabeled"), label: sw.optional(Label) }),
  sw.extend(Common, { action: sw.literal("milestoned", "demilestoned"), milestone: Milestone }),
  sw.extend(Common, {
    action: sw.literal("closed", "reopened", "deleted", "locked", "unlocked", "pinned", "unpinned"),
  }),
]);
export type IssuesEvent = sw.Infer<typeof IssuesEvent>;

/** One line for a chat channel. Each case sees the fields that its action has. */
export function summary(event: IssuesEvent): string {
  const start = `${event.sender.login} ${event.action} ${event.repository.fullName}#${event.issue.number}`;
  switch (event.action) {
    case "transferred":
      return `${start} to ${event.changes.newRepository.fullName}`;
    case "edited":
      return event.changes.title ? `${start}, which was "${event.changes.title.from}"` : start;
    case "assigned":
    case "unassigned":
      return event.assignee ? `${start}: ${event.assignee.login}` : start;
    case "labeled":
    case "unlabeled":
      return event.label ? `${start}: ${event.label.name}` : start;
    case "milestoned":
    case "demilestoned":
      return `${start}: ${event.milestone.title}`;
    default:
      return start;
  }
}
