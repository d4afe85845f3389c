import { eventually, needsProgram, tempFolder } from '@saywire/testkit';
import { chromium } from 'playwright-core';
import { afterAll, expect } from 'vitest';

let browser, page;
afterAll(() => browser?.close());

/** A text field with the keyboard's focus, in a real browser window that lasts for the test file. */
export async function openField(context, x, text = '') {
  const executablePath = needsProgram(context, 'chromium');
  const env = { ...x.env, HOME: tempFolder() };
  browser ??= await chromium.launch({ executablePath, headless: false, env, args: ['--disable-gpu'] });
  page ??= await browser.newPage({ viewport: null });
  await page.setContent(`<title>field</title><textarea>${text}</textarea><p>Some <b>bold</b> words</p>`);
  const windowId = await x.focus('^field');
  // The browser starts with the focus in its address bar, which only a real click takes away.
  await page.evaluate(() => void (document.onmouseup = () => (document.title = 'field, clicked')));
  await x.run('xdotool', 'mousemove', '--window', windowId, '400', '400');
  await eventually(async () => {
    await x.run('xdotool', 'click', '1');
    expect(await page.title()).toBe('field, clicked');
  });
  await page.focus('textarea');
  return { page, value: () => page.inputValue('textarea') };
}
