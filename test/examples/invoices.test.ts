import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import sqlite from "node-sqlite3-wasm";
import { expect, test } from "vitest";

test("the invoice example patches a row in the SQLite file that its settings name", () => {
  const file = `${mkdtempSync(`${tmpdir()}/invoices-`)}/invoices.db`;
  const env = { ...process.env, DATABASE: JSON.stringify({ file }), REMINDER_DAYS: "7, 21" };
  const { stdout, stderr } = spawnSync(process.execPath, ["--import", "tsx", "examples/invoices/main.ts"], {
    encoding: "utf8",
    env,
  });
  expect(stderr).toBe("");
  expect(stdout).toContain("28998 cents. Reminders: 7, 21 days.");
  expect(stdout).toContain('422 {"issues":["discount_cents must not exceed the total"]}');
  expect(stdout).toContain('400 {"issues":["lines must have at least 1 item"]}');
  expect(stdout).toMatch(/GET\n {2}200 .*"total":1\}/);
  expect(new sqlite.Database(file).all("SELECT discount_cents, note, state FROM invoices")).toEqual([
    { discount_cents: 500, note: null, state: '{"kind":"paid","at":"2030-01-02T00:00:00.000Z"}' },
  ]);
});

test("it needs no cast", () => {
  for (const file of readdirSync("examples/invoices")) {
    const code = readFileSync(`examples/invoices/${file}`, "utf8").replace(/\/\*.*\*\/|\/\/.*|import .*/g, "");
    expect(code, file).not.toMatch(/\bas\b|\bany\b|@ts-/);
  }
});
