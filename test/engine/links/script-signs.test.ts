import { expect, test } from 'vitest';
import { scriptsOf } from '../../../electron/engine/links/script-signs';

test('the scripts of a page are the same whether its tags are plain or not', () => {
  const page = `<title>Tea</title><link rel="modulepreload" href="early.js"><script src="a.js?v=1"></script>
    <a href="b.js">b</a><img src="c.png"><script src="d.js" defer></script><script>run("<script src=e.js>")</script>
    <!-- <script src="f.js"></script> --><tea-pot></tea-pot><a href="/" data-src="/g.json">g</a>`;
  const found = {
    sources: ['a.js?v=1', 'd.js'],
    inline: [expect.stringContaining('e.js')],
    hasModules: false,
    hooks: ['tea-pot', 'data-src'],
  };
  expect([page, page.replaceAll('"', "'")].map(scriptsOf)).toEqual([found, found]);
});
