// Where the marks are drawn, in both browsers. Only what Playwright's and Puppeteer's pages have in common is used.
import { describe, expect, test } from 'vitest';
import { useChromium } from './support/browser.js';
import { useFirefox } from './support/firefox.js';
import { DESKTOP, PHONE, useSite } from './support/playground.js';

const addressOf = useSite();
const newChromiumPage = useChromium();
const firefoxTab = useFirefox();

const BROWSERS = {
  async Chromium(size: typeof PHONE) {
    const page = await newChromiumPage();
    await page.setViewportSize(size);
    return page;
  },
  async Firefox(size: typeof PHONE) {
    const page = firefoxTab();
    await page.setViewport(size);
    return page;
  },
};

/** 1,500 matches, in lines of which some wrap. */
const LINES = Array.from({ length: 1500 }, (_, i) => `row${i} ${'some hay '.repeat(i % 11)}pin${i} end`);

/** Runs in the page: the characters that show in the text's box, in upper case where a mark is painted under them. */
function readScreen() {
  const box = document.querySelector('#text .cm-scroller');
  box.scrollIntoView({ block: 'center' });
  const { top, bottom } = box.getBoundingClientRect();
  const painted = [...box.querySelectorAll('mark')]
    .filter((mark) => getComputedStyle(mark).backgroundColor !== 'rgba(0, 0, 0, 0)')
    .flatMap((mark) => [...mark.getClientRects()]);
  const nodes = document.createTreeWalker(box.querySelector('.cm-content'), NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  let screen = '';
  while (nodes.nextNode()) {
    range.selectNode(nodes.currentNode);
    if (range.getBoundingClientRect().bottom < top || range.getBoundingClientRect().top > bottom) continue;
    for (const [i, character] of [...nodes.currentNode.textContent].entries()) {
      range.setStart(nodes.currentNode, i);
      range.setEnd(nodes.currentNode, i + 1);
      const rect = range.getBoundingClientRect();
      const [x, y] = [rect.x + rect.width / 2, rect.y + rect.height / 2];
      if (y < top || y > bottom) continue;
      const isMarked = painted.some(
        (mark) => mark.left < x && x < mark.right && mark.top < y && y < mark.bottom,
      );
      screen += isMarked ? character.toUpperCase() : character;
    }
  }
  return screen;
}

function scrollText(fraction: number) {
  const box = document.querySelector('#text .cm-scroller');
  box.scrollTop = fraction * (box.scrollHeight - box.clientHeight);
}

describe.each(Object.entries(BROWSERS))('in %s', (_, newPage) => {
  test.each([
    { what: 'many lines', separator: '\n', size: DESKTOP },
    { what: 'many lines', separator: '\n', size: PHONE },
    { what: 'one long line', separator: ' ', size: PHONE },
  ])('marks lie on their matches in $what, $size.width px wide', async ({ separator, size }) => {
    const page = await newPage(size);
    await page.goto(await addressOf({ pattern: String.raw`pin(?=\d)`, text: LINES.join(separator) }));

    async function expectMarks(landmark: RegExp, fraction?: number) {
      await expect
        .poll(async () => {
          // Again each time, since the height of a long text is an estimate until it has been seen.
          if (fraction !== undefined) await page.evaluate(scrollText, fraction);
          const screen = await page.evaluate(readScreen);
          const right = screen.toLowerCase().replace(/pin(?=\d)/g, 'PIN');
          return screen === right ? screen : `misplaced: ${screen}`;
        })
        .toMatch(new RegExp(`^(?!misplaced).*${landmark.source}`));
    }

    await expectMarks(/PIN0 /);
    await expectMarks(/PIN[5-9]\d\d /, 0.5);
    await expectMarks(/PIN1499 /, 1);

    await page.focus('#text .cm-content');
    await page.keyboard.type('pin7 pin ');
    await expectMarks(/PIN7 pin row0 PIN0 /);
  });

  test('a reload keeps what was typed a moment before', async () => {
    const page = await newPage(DESKTOP);
    await page.goto(await addressOf({ pattern: 'pin', text: 'hay' }));
    await expect.poll(() => page.evaluate(readScreen)).toBe('hay');
    await page.focus('#text .cm-content');
    await page.keyboard.type('pin ');
    await page.reload();
    await expect.poll(() => page.evaluate(readScreen)).toBe('PIN hay');
  });
});
