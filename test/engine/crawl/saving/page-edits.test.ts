import { expect, test } from 'vitest';
import { Recipe } from '../../../../electron/engine/crawl/saving/recipe';
import { scanDocument } from '../../../../electron/engine/links/scan-document';
import { splice } from '../../../../electron/engine/links/splice';
import { DEFAULTS } from '../../../../shared/options/schema';

const MARK = '<!--NO MIRROR-->';
const NOWHERE = { fileOf: () => undefined, folderOf: () => '' };

test.each([
  ['<BODY onload="a>b">x', '<BODY onload="a>b">Hx'],
  ['<!--<body>--><script>"<body>"</script></head>x', '<!--<body>--><script>"<body>"</script></head>Hx'],
  ['<!doctype html><meta charset=utf-8><p>x', '<!doctype html><meta charset=utf-8>H<p>x'],
  ['<head></head><frameset></frameset>', '<head></head><frameset></frameset>'],
  [`<body>${MARK}a${MARK}${MARK}b${MARK}c${MARK}d`, `<body>Hc${MARK}d`],
  [`<html>${MARK}<body>a${MARK}b`, '<html>Hb'],
  [`<body><script>"${MARK}"</script>a${MARK}`, `<body>H<script>"${MARK}"</script>a${MARK}`],
])('%s becomes %s, and can be restored', (page, edited) => {
  const recipe = new Recipe({ ...DEFAULTS, pageHeader: 'H', removeNoMirror: true });
  for (const encoding of ['utf8', 'utf16le'] as const) {
    for (const places of [undefined, NOWHERE]) {
      const original = Buffer.from(`\ufeff${page}`, encoding);
      const scan = recipe.prepare(scanDocument(original, 'html', null, 'http://a.test/'), 'html');
      const { bytes, undo } = recipe.write(original, scan, 'index.html', places);
      expect(bytes.toString(encoding)).toBe(`\ufeff${edited}`);
      expect(splice(bytes, undo).bytes).toEqual(original);
    }
  }
});
