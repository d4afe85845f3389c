import { join } from 'node:path';
import { needsProgram, SAMPLE_PATH } from '@saywire/testkit';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { afterAll, expect } from 'vitest';

let launched;
afterAll(async () => (await launched)?.close());

/** A page in a fresh profile whose microphone plays the sample. The test fails if the page misbehaves. */
export async function newPage(test, options = {}) {
  launched ??= chromium.launch({
    executablePath: needsProgram(test, 'chromium'),
    args: ['--use-fake-device-for-media-stream', `--use-file-for-fake-audio-capture=${SAMPLE_PATH}%noloop`],
  });
  const context = await (
    await launched
  ).newContext({
    permissions: ['microphone', 'clipboard-read', 'clipboard-write'],
    viewport: { width: 1200, height: 760 },
    ...options,
  });
  context.setDefaultTimeout(90_000);
  const page = await context.newPage();
  const faults = [];
  const origins = new Set();
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  await page.exposeFunction('reportFault', (fault) => faults.push(fault));
  await page.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) => reportFault(`blocked: ${event.blockedURI}`)),
  );
  test.onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
    expect([...origins]).toHaveLength(1);
  });
  return page;
}

/** Checks accessibility and width. With SCREENSHOT_FOLDER set, also saves a picture there. */
export async function inspect(page, name) {
  const folder = process.env.SCREENSHOT_FOLDER;
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`) });
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
  expect(
    violations.map(({ id, nodes }) => [id, nodes.map((node) => node.failureSummary + node.html)]),
  ).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}
