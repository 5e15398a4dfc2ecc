// npm run test:browser. It needs Chromium or Chrome on the PATH, or its path in CHROMIUM.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test, type TestContext } from "node:test";
import { chromium, type Page } from "playwright-core";
import { bundle, serve } from "./server.js";

const executablePath =
  process.env.CHROMIUM ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find((path) => existsSync(path));
assert(executablePath, "Chromium is not on the PATH: install it, or set CHROMIUM to its path");

const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
const script = bundle();

/** The page, and whatever it has complained of so far: violations of the policy, and errors. */
async function open(
  context: TestContext,
  source: string,
): Promise<{ page: Page; complaints: () => Promise<string[]> }> {
  const { url, close } = await serve(source);
  context.after(close);
  const page = await browser.newPage();
  const heard: string[] = [];
  page.on("pageerror", (error) => heard.push(error.message));
  page.on("console", (message) => {
    if (message.type() === "error") heard.push(message.text());
  });
  await page.addInitScript(
    "addEventListener('securitypolicyviolation', (event) => console.error('violation: ' + event.effectiveDirective))",
  );
  await page.goto(url);
  // A violation is reported in a later task.
  return { page, complaints: () => page.evaluate("new Promise((done) => setTimeout(done, 100))").then(() => heard) };
}

const failures = (page: Page): Promise<string[]> => page.locator("form > p").allTextContents();
const submit = (page: Page): Promise<void> => page.getByRole("button", { name: "Join" }).click();

/** Enough keys for the codec to become hot, which is when it would generate code. */
const LONG_SITE = `https://example.com/${"a".repeat(120)}`;

async function fillIn(page: Page): Promise<void> {
  await page.getByLabel("Username").fill("ada");
  await page.getByLabel("Email").fill("ada@example.com");
  await page.getByLabel("Age", { exact: true }).fill("36");
  await page.getByLabel("French").check();
  await page.getByLabel("Website").pressSequentially(LONG_SITE);
}

await test("each field shows its own failure, until it is put right", async (context) => {
  const { page, complaints } = await open(context, script);
  assert.deepEqual(await failures(page), ["", "", "", "", ""]);
  await page.getByLabel("Age", { exact: true }).fill("300");
  await page.getByLabel("Website").fill("example");
  assert.deepEqual(await failures(page), ["", "", "must be at most 255", "", ""]);

  await submit(page);
  assert.deepEqual(await failures(page), [
    "must be 3 to 20 small letters",
    "must be an email address",
    "must be at most 255",
    "must have at least 1 item",
    "must be an absolute URL",
  ]);
  assert.equal(await page.locator("output").textContent(), "");
  assert.equal(await page.locator(":focus").getAttribute("name"), "username");

  await page.getByLabel("Username").fill("ada");
  await page.getByLabel("Age", { exact: true }).fill("12");
  await page.getByLabel("Website").clear();
  assert.deepEqual(await failures(page), [
    "",
    "must be an email address",
    "must be at least 13",
    "must have at least 1 item",
    "",
  ]);
  assert.deepEqual(await complaints(), []);
});

await test("submitting strengthens the draft, and a hot codec causes no violation", async (context) => {
  const { page, complaints } = await open(context, script);
  await fillIn(page);
  await submit(page);
  assert.deepEqual(JSON.parse((await page.locator("output").textContent())!), {
    user: "ada",
    email: "ada@example.com",
    age: 36,
    languages: ["fr"],
    website: LONG_SITE,
  });
  assert.deepEqual(await complaints(), []);
});

await test("without the setting the form still works, but the policy reports the attempt", async (context) => {
  assert(script.includes("{ compile: false }"));
  const { page, complaints } = await open(context, script.replace("{ compile: false }", "{}"));
  await fillIn(page);
  await submit(page);
  assert.match((await page.locator("output").textContent())!, /"user":"ada"/);
  assert((await complaints()).some((complaint) => complaint.startsWith("violation: ")));
});

await browser.close();
