// node build/assets/draw-icon.mjs <path of Chromium>: draws build/assets/icon.png, which the window and the package use, from the SVG.
import fs from 'node:fs';
import { chromium } from 'playwright-core';
import { fail, inProject } from '../project.mjs';

const executablePath = process.argv[2] ?? fail('Give the path of a Chromium or Chrome.');
const browser = await chromium.launch({ executablePath });
const page = await browser.newPage({ viewport: { width: 512, height: 512 } });
await page.setContent(`<body style="margin: 0">${fs.readFileSync(inProject('renderer/icon.svg'), 'utf8')}`);
await page.screenshot({ path: inProject('build/assets/icon.png'), omitBackground: true });
await browser.close();
