import { expect, test } from 'vitest';
import { isSameCode } from '../../../../electron/engine/rules/changes/code-changes';
import { isSamePage } from '../../../../electron/engine/rules/changes/page-changes';

const NOW = Date.parse('2026-03-04T10:20:30Z');
const SECONDS = NOW / 1000;
const how = () => ({ nowMs: NOW, hasRenamedParts: false });
/** «a|b» stands for a in the saved version, and for b in the new one. */
const versions = (text) => ['$1', '$2'].map((part) => text.replace(/«(.*?)\|(.*?)»/gs, part));
const isSame = (text, found = how()) =>
  isSamePage(...versions(text).map((each) => Buffer.from(each)), new URL('http://tea.test/'), found);

test.each([
  '<p>Tea</p><!-- Served by «web1|web22» in «0.1|0.25» s -->',
  '<p>Tea</p>«|\n<!-- cached -->\n»',
  '<script nonce="«a|b»">go()</script>',
  '<meta name="csrf-token" content="«one|two»">',
  '<meta http-equiv="Content-Security-Policy" content="script-src \'nonce-«a|b»\'">',
  '<form><input type="hidden" name="_wpnonce" value="«a1|b2»"></form>',
  '<input type=hidden name=«3f9a0c1b2d4e|77aa0c1b2d9f» value=1><a href="/logout?token=«a|b»">',
  '<input type=hidden name=x value=«3f9a0c1b2d4e|77aa0c1b2d9f»>',
  '<input type="hidden" name="__VIEWSTATE" value="«/wEP+a==|/wEPDwUJ/b==»">',
  '<script>var settings = {"ajaxNonce":"«a|b»","wgBackendResponseTime":«91|120»,"wgRequestId":"«x|y»"}</script>',
  `<script>var t = «${SECONDS - 86_400}000|${SECONDS}123»;</script>`,
  '<script>init({ at: "«2026-03-01T08:00:07Z|2026-03-04T11:20:29+01:00»" })</script>',
  '<script>window.generatedAt = "«Mon, 2 Mar 2026|Wed, 4 Mar 2026»"; // built «Mon 09:14|Wed 10:20»\n</script>',
  '<script>track("«550e8400-e29b-41d4-a716-446655440000|6ba7b810-9dad-11d1-80b4-00c04fd430c8»")</script>',
  '<script>push("{\\"csrfToken\\":\\"«a|b»\\",\\"price\\":10}")</script>',
  '<div data-props="{&quot;token&quot;:&quot;«a|b»&quot;}" data-request-id="«1|2»">',
  '<a href="/out?_wpnonce=«a|b»&amp;to=1">Sign out</a><a href="/a?PHPSESSID=«a|b»">a</a>',
  '<label for="s-«65f1a2b3c4d5e|65f1a2b3c9999»"></label><style>.c-«65f1a2b3c4d5e|65f1a2b3c9999»{top:0}</style>',
  '<img src="/lib/exe/taskrunner.php?id=start&amp;«1|2»"><img src="/pixel.gif?u=«a|b»">',
  '<span data-cfemail="«1071502a|2041601a»">[email protected]</span>',
  '<meta name="generator" content="DokuWiki"/><div class="trace">«<a href="a">a</a>|b»</div>',
])('noise: %s', (text) => {
  const found = how();
  expect([isSame(text, found), found.hasRenamedParts]).toEqual([true, false]);
});

test.each([
  '<link rel="stylesheet" href="site.css?ver=«6.1|6.2»">',
  '<script src="/a.js?lang=en&amp;_=«1|2»"></script>',
  '<img srcset="a.png?v=«1|2» 1x, b.png?v=«1|2» 2x">',
  '<img src="/a.jpg?X-Amz-Signature=«a|b»&amp;Expires=«1|2»">',
  '<p style="background: url(/a.png?«1700|1800»)">',
  '<script>load("/emoji.js?ver=«1|2»")</script>',
])('noise if the part is the same: %s', (text) => {
  const found = how();
  expect([isSame(text, found), found.hasRenamedParts]).toEqual([true, true]);
});

test.each([
  '<p>Price: «10|12»</p>',
  `<p>Updated «${SECONDS - 99}|${SECONDS}»</p>`,
  '<p>Your token: «3f9a0c1b2d4e|77aa0c1b2d9f»</p>',
  '<title>«Tea|Coffee»</title>',
  '<textarea><!-- «a|b» --></textarea>',
  '<p>a<b>b</b>«| »<b>c</b></p>',
  '<pre>a«\n|\n\n»b</pre>',
  '<a href="/«a|b»">more</a>',
  '<a href="/share?token=«a1|b2»">more</a>',
  '<span data-cfemail="«1071502a7171717171|1072502a7171717171»">[email protected]</span>',
  '<script>show({ token: "«Bitcoin|Ether»" })</script>',
  '<script>show({ session: "«Keynote|Closing talk»" })</script>',
  '<a href="/watch?v=«1|2»">more</a>',
  '<a href="/report.pdf?t=«1|2»">more</a>',
  '<iframe src="/embed?v=«1|2»"></iframe>',
  '<img src="/«a|b».png">',
  '<img src="/photo.php?id=«1|2»">',
  '<img src="/a.png" alt="«a|b»">',
  '<img src="/«3f9a0c1b2d4e|77aa0c1b2d9f».png">',
  '<p data-src="/up/«3f9a0c1b2d4e|77aa0c1b2d9f».png" >',
  '<p data-zoom="/up/«3f9a0c1b2d4e|77aa0c1b2d9f».png" >',
  '<script src="/app.«3f9a0c1b2d4e|77aa0c1b2d9f».js"></script>',
  '<script>load({ 12: "«3f9a0c1b2d4e|77aa0c1b2d9f»" }[id] + ".js")</script>',
  '<script type="application/json">{"price":«10|12»}</script>',
  '<script>show({ time: "«19:30|20:00»" })</script>',
  '<script>show({ date: "«2026-03-04T19:00:00|2026-03-04T20:00:00»" })</script>',
  '<script>show({ commit: "«3f9a0c1b2d4e|77aa0c1b2d9f»", announce: "«a|b»" })</script>',
  '<script>show({ nonce: "«a|b»", text: "«Open|Closed»" })</script>',
  '<script>el.innerHTML = `Open // until «9|10»\n`</script>',
  '<p class="«open|closed»">',
  '<p «|hidden»>',
  '<input name="token" value="«a|b»">',
  '<meta http-equiv="refresh" content="0; url=/«a|b»">',
  '<style>p { color: «red|blue» }</style>',
  '<style>p { color: #«aa0011|bb0022» }</style>',
])('a change: %s', (text) => expect(isSame(text)).toBe(false));

test('a style sheet or data may differ in the time that it was made', () => {
  const isSameText = (text) => isSameCode(...versions(text), how());
  expect(isSameText('/* Built «2026-01-02 09:00|2026-03-04 10:20» */ p { top: 0 }')).toBe(true);
  const isSameData = (text) => isSameCode(...versions(text), { ...how(), isData: true });
  expect(isSameData(`{"at": «${SECONDS - 999}|${SECONDS}», "nonce": "«a|b»"}`)).toBe(true);
  for (const pair of ['"now": "«sunny|rainy»"', '"generated": «1200|1500»', '"key": "«3f9a0c1b2d4e|77aa0c1b2d9f»"'])
    expect(isSameData(`{${pair}}`), pair).toBe(false);
});

test.each(['<a "', '<!--', '<script ', '<a b=c ', '<script>"\\', '<script>/*', '<script>`', '<p data-a="{=', '<i '])(
  'a page of %s over and over does not hang the comparison',
  (text) => expect(isSame(`<script>«1|2»${text.repeat(40_000)}</script>${text.repeat(40_000)}`)).toBe(false),
);
