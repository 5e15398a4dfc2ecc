// npm run test:browser. It needs Chromium or Chrome on the PATH, or its path in CHROMIUM.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test, type TestContext } from "node:test";
import { setTimeout } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { chromium, type Page } from "playwright-core";
import { Member } from "./model.js";
import { bundle, serve } from "./server.js";

const executablePath =
  process.env.CHROMIUM ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find((path) => existsSync(path));
assert(executablePath, "Chromium is not on the PATH: install it, or set CHROMIUM to its path");

const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
const bundled = bundle();

/** One of the pages, with a server of its own, and whatever it has complained of: violations of the policy, and errors. */
async function open(context: TestContext, name: string, scripts = bundled) {
  const { url, members, close } = await serve(scripts);
  const page = await browser.newPage({ javaScriptEnabled: scripts.has(name) });
  context.after(() => page.close().then(close));
  const complaints: string[] = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => {
    // The browser logs the status of a form that the server has refused.
    if (message.type() === "error" && !message.text().includes("status of 422")) complaints.push(message.text());
  });
  await page.addInitScript(
    "addEventListener('securitypolicyviolation', (event) => console.error('violation: ' + event.effectiveDirective))",
  );
  await page.goto(url + name);
  return { page, members, complaints };
}

const control = (page: Page, label: string) => page.getByLabel(label, { exact: true }).last();

async function press(page: Page, name: string): Promise<void> {
  await page.getByRole("button", { name }).click();
  await page.waitForLoadState();
}

async function fill(page: Page, texts: Record<string, string>): Promise<void> {
  for (const [label, text] of Object.entries(texts)) await control(page, label).fill(text);
}

/** Waits until the fields that show a message are exactly these, each as "label: message". */
async function expectMessages(page: Page, expected: string[]): Promise<void> {
  const shown = async (): Promise<string[]> => {
    const fields = page.locator(".field:has([aria-invalid=true])");
    const [labels, messages] = await Promise.all(["label", "p"].map((tag) => fields.locator(tag).allTextContents()));
    return (labels ?? []).map((label, index) => `${label}: ${messages?.[index]}`);
  };
  for (let tries = 0; tries < 100 && !isDeepStrictEqual(await shown(), expected); tries++) await setTimeout(50);
  assert.deepEqual(await shown(), expected);
}

const PASSWORDS = { Password: "correct horse", "Password again": "correct horse" };

async function fillInRightly(page: Page): Promise<void> {
  await fill(page, { Username: "ada", Age: "36", "First day": "2031-02-03", ...PASSWORDS });
  await control(page, "Plan").selectOption("yearly");
}

async function submit(page: Page): Promise<void> {
  await press(page, "Join");
  await page.getByText("Welcome, ada.").waitFor();
}

const ADA = {
  user: "ada",
  password: "correct horse",
  confirm: "correct horse",
  age: 36,
  starts: "2031-02-03",
  plan: "yearly",
  pets: [],
  newsletter: false,
};

for (const name of ["hook-form", "tanstack", "no-script"]) {
  await test(`${name}: each field shows its own failure, until it is put right`, async (context) => {
    const { page, members, complaints } = await open(context, name);
    await press(page, "Add a pet");
    await expectMessages(page, []);
    await fill(page, { Username: "admin", Password: "correct horse", "Password again": "correct house" });
    await fill(page, { Street: "1 High Street", Legs: "300" });
    await press(page, "Join");
    await expectMessages(page, [
      "Username: is taken",
      "Age: is missing",
      "Password again: must match the password",
      "First day: is missing",
      "Plan: is missing",
      "City: is missing",
      "Name: is missing",
      "Legs: must be at most 255",
    ]);
    assert.deepEqual(members, []);
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });

    await fillInRightly(page);
    await fill(page, { Street: "", Name: "Rex", Legs: "4" });
    await control(page, "Send me the newsletter").check();
    if (bundled.has(name)) await expectMessages(page, []);
    await submit(page);
    assert.deepEqual(members.map(Member.encode), [{ ...ADA, pets: [{ name: "Rex", legs: 4 }], newsletter: true }]);
    assert.deepEqual(complaints, []);
  });

  await test(`${name}: an address, no pets and an unticked box`, async (context) => {
    const { page, members, complaints } = await open(context, name);
    await press(page, "Add a pet");
    await press(page, "Remove the last pet");
    await fillInRightly(page);
    await fill(page, { Street: "1 High Street", City: "Leeds" });
    await control(page, "City").press("Enter");
    await page.getByText("Welcome, ada.").waitFor();
    assert.deepEqual(members.map(Member.encode), [{ ...ADA, address: { street: "1 High Street", city: "Leeds" } }]);
    assert.deepEqual(complaints, []);
  });
}

/** Enough keys for a codec to become hot, which is when it would generate code. */
const LONG_NAME = "x".repeat(110);

for (const name of bundled.keys()) {
  await test(`${name}: a draft that is not valid survives a reload, and a hot codec causes no violation`, async (context) => {
    const { page, members, complaints } = await open(context, name);
    await fillInRightly(page);
    await press(page, "Add a pet");
    await control(page, "Name").pressSequentially(LONG_NAME);
    await fill(page, { Age: "", Legs: "300" });
    await control(page, "Send me the newsletter").check();
    await page.reload();
    const labels = ["Username", "Age", "Password", "First day", "Plan", "Legs"];
    const shown = await Promise.all(labels.map((label) => control(page, label).inputValue()));
    assert.deepEqual(shown, ["ada", "", "", "2031-02-03", "yearly", "300"]);
    await fill(page, { Age: "36", Legs: "4", ...PASSWORDS });
    await submit(page);
    assert.deepEqual(members.map(Member.encode), [{ ...ADA, pets: [{ name: LONG_NAME, legs: 4 }], newsletter: true }]);
    assert.deepEqual(complaints, []);
  });

  await test(`${name}: a name that cannot be checked does not pass`, async (context) => {
    const { page, members } = await open(context, name);
    await page.route("**/api/taken?*", (route) => route.abort());
    await fillInRightly(page);
    await press(page, "Join");
    await expectMessages(page, ["Username: could not be checked"]);
    assert.deepEqual(members, []);
    await page.unrouteAll();
    await submit(page);
  });
}

await test("without the setting the form still works, but the policy reports the attempt", async (context) => {
  const script = bundled.get("hook-form") ?? "";
  assert(script.includes("{ compile: false }"));
  const eager = new Map([["hook-form", script.replace("{ compile: false }", '{ compile: "eager" }')]]);
  const { page, complaints } = await open(context, "hook-form", eager);
  await fillInRightly(page);
  await submit(page);
  assert(complaints.some((complaint) => complaint.startsWith("violation: ")));
});

await browser.close();
