import assert from "node:assert";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { defineAnvil } from "@swage/anvil";
import { runCommand } from "@swage/anvil/command";
import { afterAll, beforeEach, expect, test, vi } from "vitest";
import { launchChromium } from "./chromium.js";

const MARKUP = '</script><img src=x onerror="document.title=1"><!--';
const numbers = (length) => [...Array(length).keys()];
const anvil = defineAnvil({
  name: `shop ${MARKUP}`,
  scan: () => {},
  createConfig: () => {},
  parameters: {
    TEXT: { values: ["plain", MARKUP] },
    SIZE: { values: [1, 2] },
    GIFT: { values: [false, true] },
    A: { values: numbers(200) },
    B: { values: numbers(100) },
  },
});
const small = anvil.ExcludeParameter("A", "B");
const suite = anvil.suite(
  {
    annotations: [anvil.AnvilTest({ id: "sound", tags: ["quick"], severityLevels: { Alert: 100 } }), small],
    test: () => {},
  },
  {
    annotations: [
      anvil.AnvilTest({
        id: "buggy",
        description: MARKUP,
        rfc: { number: 9110, section: "8.6" },
        severityLevels: { Alert: 60, [MARKUP]: 1 },
      }),
      small,
    ],
    test: ({ row, attach }) => {
      attach(MARKUP, () => MARKUP);
      assert.ok(row.TEXT === "plain" || row.SIZE === 1, MARKUP);
    },
  },
  { annotations: [anvil.AnvilTest({ id: "huge" }), anvil.ExcludeParameter("TEXT", "SIZE", "GIFT")], test: () => {} },
);

const out = mkdtempSync(join(tmpdir(), "swage-page-"));
vi.spyOn(console, "log").mockImplementation(() => {});
await runCommand(["--out", out], { name: "shop", suite });
const browser = await launchChromium();
const page = await browser.newPage();
const complaints = [];
page.on("console", (message) => complaints.push(message.text())).on("pageerror", (error) => complaints.push(error));
page.on("request", (request) => request.isNavigationRequest() || complaints.push(request.url()));
beforeEach(async () => {
  await page.goto(pathToFileURL(join(out, "index.html")).href);
  return () => expect(complaints).toEqual([]);
});
afterAll(async () => {
  await browser.close();
  rmSync(out, { recursive: true });
});
const texts = (selector) => page.locator(selector).allTextContents();
const open = async (id) => {
  await page.getByText(id, { exact: true }).click();
  await page.locator(".case").first().waitFor();
};

test("it shows the scores, and a template's requirement, fault and guilty values, with markup as text", async () => {
  await open("buggy");
  await page.locator(".case").first().click();
  expect(await texts(".score")).toEqual([`${MARKUP}20%`, "Alert70%"]);
  expect(await texts("[open] > summary")).toEqual([`partly failedbuggy${MARKUP}${MARKUP}medium · RFC 9110 §8.6`]);
  expect(await page.locator("[open] a").evaluateAll((links) => links.map((link) => link.getAttribute("href")))).toEqual(
    ["https://www.rfc-editor.org/rfc/rfc9110#section-8.6", "#template-buggy"],
  );
  expect(await texts(".fault")).toEqual([
    `Fails whenever TEXT = ${JSON.stringify(MARKUP)} and SIZE = 2 · 25% of all rows${MARKUP}`,
  ]);
  expect(await texts("mark")).toEqual([MARKUP, "2", MARKUP, "2"]);
  expect(await texts(".more:visible pre")).toContain(MARKUP);
  expect([await page.title(), await page.locator("img").count()]).toEqual([`shop ${MARKUP}: report`, 0]);
});

test("templates can be filtered by text and by result", async () => {
  const visible = () => texts(".template:visible code");
  expect(await visible()).toEqual(["buggy", "sound", "huge"]);
  await page.getByLabel("Filter").fill("alert QUICK");
  expect(await visible()).toEqual(["sound"]);
  await page.getByLabel("Filter").fill("");
  await page.getByRole("button", { name: "2 strict" }).click();
  expect(await visible()).toEqual(["sound", "huge"]);
});

test("of 20,000 cases, only those that are asked for are put on the page", async () => {
  expect(await page.locator("tr").count()).toBe(0);
  await open("huge");
  await page.getByRole("button", { name: "Show more (19900 left)" }).click();
  expect(await page.locator(".case").count()).toBe(200);
});

test("it follows the colour scheme", async () => {
  const backgrounds = [];
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    backgrounds.push(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
  }
  expect(backgrounds).toEqual(["rgb(246, 247, 249)", "rgb(15, 19, 24)"]);
});
