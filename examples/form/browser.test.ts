// npm run test:browser. It needs Chromium or Chrome on the PATH, or its path in CHROMIUM.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test, type TestContext } from "node:test";
import { setTimeout } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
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
const bundled = bundle();

/** One of the pages, with a server of its own, and whatever it has complained of: violations of the policy, and errors. */
async function open(context: TestContext, name: string) {
  const { url, close } = await serve(bundled);
  const page = await browser.newPage({ javaScriptEnabled: bundled.has(name) });
  context.after(() => page.close().then(close));
  page.setDefaultTimeout(10_000);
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
  return { page, complaints };
}

const control = (page: Page, label: string) => page.getByLabel(label, { exact: true }).last();

async function press(page: Page, name: string): Promise<void> {
  await page.getByRole("button", { name }).click();
  await page.waitForLoadState();
  await page.locator("form:not([aria-busy=true])").waitFor();
}

async function fill(page: Page, texts: Record<string, string>): Promise<void> {
  for (const [label, text] of Object.entries(texts)) await control(page, label).fill(text);
}

/** Waits until the fields that show a message are exactly these, each as "label: message". */
async function expectMessages(page: Page, expected: string[]): Promise<void> {
  const shown = async (): Promise<string[]> => {
    const fields = page.locator(".field:has([aria-invalid=true])");
    const [labels, messages] = await Promise.all(["> label", "p"].map((tag) => fields.locator(tag).allTextContents()));
    return (labels ?? []).map((label, index) => `${label}: ${messages?.[index]}`);
  };
  for (let tries = 0; tries < 100 && !isDeepStrictEqual(await shown(), expected); tries++) await setTimeout(50);
  assert.deepEqual(await shown(), expected);
}

const PASSWORDS = { Password: "correct horse", "Password again": "correct horse" };

async function payBy(page: Page, method: string): Promise<void> {
  await control(page, "Pay by").selectOption(method);
  if (await page.getByRole("button", { name: "Show its fields" }).count()) await press(page, "Show its fields");
}

async function addPet(page: Page, texts: Record<string, string>): Promise<void> {
  await press(page, "Add a pet");
  await fill(page, texts);
}

async function fillInTheLeast(page: Page): Promise<void> {
  await payBy(page, "invoice");
  await fill(page, { Username: "ada", Age: "36", "First day": "2031-02-03", ...PASSWORDS });
  await control(page, "Plan").selectOption("yearly");
  await control(page, "false").check();
}

async function submit(page: Page): Promise<unknown> {
  await press(page, "Join");
  return JSON.parse((await page.locator("output:not(:empty)").textContent()) ?? "");
}

const file = (name: string) => ({ name, mimeType: "text/plain", buffer: Buffer.from("abc") });

const ADA = {
  username: "ada",
  age: 36,
  badge: null,
  starts: "2031-02-03",
  shirt: "#336699",
  plan: "yearly",
  swims: false,
  sports: ["chess"],
  floors: [],
  about: null,
  papers: [],
  pets: [],
  payment: { method: "invoice", byPost: false },
  newsletter: true,
};

// Every page is given the same actions, and must give the same value or the same messages.
for (const name of ["hook-form", "tanstack", "server-action", "no-script"]) {
  await test(`${name}: each field shows its own message and keeps its text, until it is put right`, async (context) => {
    const { page, complaints } = await open(context, name);
    await addPet(page, { Name: "admin", Legs: "300" });
    await expectMessages(page, []);
    await fill(page, { Username: "admin", Age: "-1", Password: "correct horse", "Password again": "correct house" });
    await fill(page, { Height: "1,5", Motto: "far too long", Street: "1 High Street" });
    await press(page, "Join");
    await expectMessages(page, [
      "Username: That name is taken.",
      "Age: Enter 13 or more.",
      "Password again: Enter the same password again.",
      "Height: Enter a number, such as 12 or 1.5.",
      "First day: This field is required.",
      "Plan: This field is required.",
      "Can swim: This field is required.",
      "Motto: Enter at most 7 characters.",
      "City: This field is required.",
      "Pay by: This field is required.",
      "Name: That name is taken.",
      "Legs: Enter 255 or less.",
    ]);
    const kept = await Promise.all(["Username", "Height", "Legs"].map((label) => control(page, label).inputValue()));
    assert.deepEqual(kept, ["admin", "1,5", "300"]);
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });

    await fill(page, { Height: "", Motto: "", Street: "", Name: "Rex", Legs: "4" });
    await fillInTheLeast(page);
    if (name === "hook-form" || name === "tanstack") await expectMessages(page, []);
    assert.deepEqual(await submit(page), { ...ADA, pets: [{ name: "Rex", legs: 4 }] });
    assert.deepEqual(complaints, []);
  });

  await test(`${name}: boxes that start ticked are unticked, and the only row is removed`, async (context) => {
    const { page, complaints } = await open(context, name);
    await addPet(page, { Name: "Rex" });
    await control(page, "chess").uncheck();
    await control(page, "Newsletter").uncheck();
    await press(page, "Remove pet 1");
    await fillInTheLeast(page);
    assert.deepEqual(await submit(page), { ...ADA, sports: [], newsletter: false });
    assert.deepEqual(complaints, []);
  });

  await test(`${name}: every control is used, a middle row is removed, and the variant changes`, async (context) => {
    const { page, complaints } = await open(context, name);
    for (const [legs, Name] of ["Sid", "Tom", "Pip"].entries()) await addPet(page, { Name, Legs: `${legs}` });
    await press(page, "Remove pet 2");
    await fillInTheLeast(page);
    await control(page, "By post").check();
    await control(page, "rowing").check();
    await control(page, "true").check();
    await control(page, "Floors").selectOption(["1", "3"]);
    await fill(page, { Height: "1.75", Badge: "18446744073709551615", Motto: "row\nfar", Shirt: "#ff8800" });
    await fill(page, { "Arrives at": "14:30", Tour: "2031-02-01T09:15", "Renews in": "2032-02", Holiday: "2032-W53" });
    await payBy(page, "card");
    await fill(page, { "Card number": "4".repeat(16), Street: "1 High Street", City: "Leeds", ...PASSWORDS });
    await control(page, "Photo").setInputFiles(file("ada.png"));
    await control(page, "Papers").setInputFiles([file("a.txt"), file("b.txt")]);
    assert.deepEqual(await submit(page), {
      ...ADA,
      height: 1.75,
      badge: "18446744073709551615n",
      arrives: "14:30",
      tour: "2031-02-01T09:15",
      renews: "2032-02",
      holiday: "2032-W53",
      shirt: "#ff8800",
      swims: true,
      sports: ["chess", "rowing"],
      floors: [1, 3],
      about: "row\nfar",
      photo: "ada.png, 3 bytes",
      papers: ["a.txt, 3 bytes", "b.txt, 3 bytes"],
      address: { street: "1 High Street", city: "Leeds" },
      pets: [
        { name: "Sid", legs: 0 },
        { name: "Pip", legs: 2 },
      ],
      payment: { method: "card", number: "4".repeat(16) },
    });
    assert.deepEqual(complaints, []);
  });
}

for (const name of ["hook-form", "tanstack"]) {
  await test(`${name}: a name that cannot be checked does not pass, and a late answer does not win`, async (context) => {
    const { page } = await open(context, name);
    await page.route("**/api/taken?*", (route) => route.abort());
    await fillInTheLeast(page);
    await press(page, "Join");
    await expectMessages(page, ["Username: This could not be checked. Try again."]);
    await page.unrouteAll();

    await page.route("**/api/taken?name=admin", (route) => setTimeout(1000).then(() => route.continue()));
    const [asked, answered] = [page.waitForRequest(/name=admin/), page.waitForResponse(/name=admin/)];
    await fill(page, { Username: "admin" });
    await asked;
    await fill(page, { Username: "ada" });
    await answered;
    await setTimeout(300);
    await expectMessages(page, []);
    assert.deepEqual(await submit(page), ADA);
  });
}

await browser.close();
