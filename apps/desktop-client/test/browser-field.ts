import { eventually, needsProgram, tempFolder } from '@saywire/testkit';
import { chromium } from 'playwright-core';
import { afterAll, expect } from 'vitest';

let browser, page;
afterAll(() => browser?.close());

/** The browser starts with the focus in its address bar, which only a real click takes away. */
export async function clickIntoPage(x, page, windowId) {
  await page.evaluate(() => {
    window.wasClicked = false;
    document.onmouseup = () => (window.wasClicked = true);
  });
  await x.run('xdotool', 'mousemove', '--window', windowId, '400', '400');
  await eventually(async () => {
    await x.run('xdotool', 'click', '1');
    expect(await page.evaluate(() => window.wasClicked)).toBe(true);
  });
}

/** A text field with the keyboard's focus, in a real browser window that lasts for the test file. */
export async function openField(context, x, text = '') {
  const executablePath = needsProgram(context, 'chromium');
  const env = { ...x.env, HOME: tempFolder() };
  browser ??= await chromium.launch({ executablePath, headless: false, env, args: ['--disable-gpu'] });
  page ??= await browser.newPage({ viewport: null });
  await page.setContent(`<title>field</title><textarea>${text}</textarea><p>Some <b>bold</b> words</p>`);
  await clickIntoPage(x, page, await x.focus('^field'));
  await page.focus('textarea');
  return { page, value: () => page.inputValue('textarea') };
}
