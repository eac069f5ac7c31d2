// HLS and DASH, as small texts. test/real/streams.test.ts plays real ones.
import { describe, expect, test } from 'vitest';
import { identify } from '../../../electron/engine/links/media-type';
import { splice } from '../../../electron/engine/links/splice';
import { MAX_SEGMENTS } from '../../../electron/engine/links/streams/renditions';
import { newCopy } from '../../support/copy';
import { convert, converted, linksIn, scan } from '../../support/documents';
import { html, linking, sentAs, startSite } from '../../support/site';

const pathsIn = (text, kind) => linksIn(text, kind).map((link) => link.replace(/^object (\/dir\/)?/, ''));
const m3u8 = (...lines) => ['#EXTM3U', ...lines, ''].join('\n');
const variant = (name, more) => `#EXT-X-STREAM-INF:${more}\n${name}`;
const media = (...urls) =>
  m3u8('#EXT-X-TARGETDURATION:4', ...urls.map((url) => `#EXTINF:4,\n${url}`), '#EXT-X-ENDLIST');

describe('HLS', () => {
  test.each([
    ['the best up to 1080p', ['640x360', '1920x1080', '3840x2160'], '1'],
    ['an upright 1080p', ['720x1280', '1080x1920'], '1'],
    ['the smallest of those that are too large, and not sound alone', ['', '3840x2160', '2560x1440'], '2'],
    ['the greatest bandwidth where no size is stated', ['', '', ''], '2'],
  ])('takes %s', (_, sizes, chosen) => {
    const variants = sizes.map((size, n) => variant(n, `BANDWIDTH=${n + 1}${size && `,RESOLUTION=${size}`}`));
    expect(pathsIn(m3u8(...variants), 'hls')).toEqual([chosen]);
  });

  test('keeps the groups of its rendition, cuts the rest, and can be undone', () => {
    const kept = [
      '#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="hi",NAME="Thé, URI=no",URI="/dir/fr.m3u8"',
      '#EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="s",URI="/dir/en.m3u8"',
      variant('/dir/hi.m3u8', 'CODECS="a,b",BANDWIDTH=9,AUDIO="hi",SUBTITLES="s"'),
    ];
    const others = [
      '#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="lo",URI="lo-sound.m3u8"',
      '#EXT-X-I-FRAME-STREAM-INF:BANDWIDTH=99,URI="frames.m3u8"',
      variant('lo.m3u8', 'BANDWIDTH=1,AUDIO="lo",SUBTITLES="s"'),
    ];
    const withReturns = (text) => text.replaceAll('\n', '\r\n');
    const master = withReturns(m3u8(...others, ...kept));
    const { bytes, undo } = convert(master, 'hls');
    expect(String(bytes)).toBe(withReturns(m3u8(...kept).replaceAll('/dir/', '')));
    expect(String(splice(bytes, undo).bytes)).toBe(master);
  });

  test('takes keys and openings, fills in variables, and ends a live list', () => {
    const lines = (key, opening, part, lost) => [
      '#EXT-X-DEFINE:NAME="at",VALUE="/v"',
      '#EXT-X-KEY:METHOD=SAMPLE-AES,URI="skd://licence"',
      `#EXT-X-KEY:METHOD=AES-128,URI="${key}",IV=0x1`,
      `#EXT-X-MAP:URI="${opening}",BYTERANGE="9@0"`,
      `#EXTINF:4,\n${part}\n#EXTINF:4,\n${lost}`,
    ];
    const live = m3u8(...lines('/k', '{$at}/i.mp4', 'th%C3%A9%201.ts', 'missing.ts'), '#EXT-X-PART:URI="p.ts"');
    expect(converted(live, 'hls')).toBe(
      m3u8(...lines('../k', '../v/i.mp4', 'thé 1.ts', 'http://site.test/dir/missing.ts'), '#EXT-X-ENDLIST'),
    );
  });

  test('leaves a list of radio stations alone', () => {
    expect(linksIn(m3u8('#EXTINF:-1,Radio', 'endless'), 'hls')).toEqual([]);
  });
});

describe('DASH', () => {
  const mpd = (body, more = 'mediaPresentationDuration="PT5S"') => `<MPD ${more}><Period>${body}</Period></MPD>`;
  const video = (body, inner = '') =>
    `<AdaptationSet mimeType="video/mp4">${body}<Representation id="v" bandwidth="7">${inner}</Representation></AdaptationSet>`;
  const template = (more, runs = '') =>
    video(`<SegmentTemplate ${more}>${runs && `<SegmentTimeline>${runs}</SegmentTimeline>`}</SegmentTemplate>`);

  test.each([
    [template('duration="2" startNumber="9" initialization="$RepresentationID$" media="$Number%02d$"'), 'v 09 10 11'],
    [template('duration="2" endNumber="2" media="$$$Bandwidth$-$Number$"'), '$7-1 $7-2'],
    [template('media="$Time$"', '<S d="1" r="1"/><S t="3" d="1" r="-1"/>'), '0 1 3 4'],
    [template('media="$Time$"', '<S t="17000000000000001" d="2" r="1"/>'), '17000000000000001 17000000000000003'],
    [video('<SegmentList><Initialization sourceURL="i"/><SegmentURL media="a?b&amp;c"/></SegmentList>'), 'i a?b&c'],
    [video('<BaseURL>a/</BaseURL><BaseURL>b/</BaseURL>', '<BaseURL>f.mp4</BaseURL><SegmentBase/>'), 'a/f.mp4'],
  ])('finds the files of %s', (body, files) => {
    expect(pathsIn(mpd(body), 'dash').join(' ')).toBe(files);
  });

  test('keeps one picture of all sets, each language and no previews, under templates of their own', () => {
    const set = (more, ...inner) => `<AdaptationSet ${more}>${inner.join('')}</AdaptationSet>`;
    const one = (id, more = '') => `<Representation id="${id}"${more}/>`;
    const own = (id, more = '') =>
      `<Representation id="${id}"${more}><SegmentTemplate duration="3" media="../${id}1/$Number$.m4s"/></Representation>`;
    const sets = [
      '<BaseURL>/</BaseURL><SegmentTemplate duration="3" media="$RepresentationID$1/$Number$.m4s"/>',
      set('contentType="video"', one('a', ' height="720"'), one('b', ' height="2160"')),
      set('contentType="video"', one('c', ' height="360"')),
      set('lang="en"', one('d', ' bandwidth="1"'), one('e', ' bandwidth="2"')),
      set('lang="fr"', one('f')),
      set('contentType="image"', one('g', ' height="1000"')),
    ];
    expect(converted(mpd(sets.join('')), 'dash')).toBe(
      mpd(
        set('contentType="video"', own('a', ' height="720"')) +
          set('lang="en"', own('e', ' bandwidth="2"')) +
          set('lang="fr"', own('f')),
      ),
    );
  });

  test('takes no segments that a live stream does not list', () => {
    const { links, found } = scan(mpd(template('duration="2" media="$Number$"'), 'type="dynamic"'), 'dash');
    expect([links, found.warnings]).toEqual([[], [expect.stringContaining('live')]]);
  });
});

test.each([
  ['hls', m3u8('#EXT-X-VERSION:3', 'a\n'.repeat(MAX_SEGMENTS + 1))],
  [
    'dash',
    `<MPD mediaPresentationDuration="P99999D"><Period><AdaptationSet><Representation>
     <SegmentTemplate duration="1" media="$Number$"/></Representation></AdaptationSet></Period></MPD>`,
  ],
])('the segments of %s are bounded', (kind, text) => {
  const { links, found } = scan(text, kind);
  expect([links.length, found.warnings.length]).toEqual([MAX_SEGMENTS, 1]);
});

test.each([
  ['text/html', '/play.php', media('a'), 'application/vnd.apple.mpegurl'],
  ['text/xml', '/film', '<?xml version="1.0"?><!-- a --><MPD type="static">', 'application/dash+xml'],
  ['text/html', '/film.m3u8', html('Not found'), 'text/html'],
  ['application/octet-stream', '/part/1', 'G'.padEnd(188).repeat(3), 'video/mp2t'],
  ['text/javascript', '/1.ts', 'encrypted', 'video/mp2t'],
])('what is sent as %s from %s is known by its content', (stated, path, body, type) => {
  expect(identify(stated, 'object', path, Buffer.from(body), false, true).type).toBe(type);
});

describe('a copy', () => {
  const MASTER = m3u8(variant('/v/lo.m3u8', 'BANDWIDTH=1'), variant('/v/hi.m3u8', 'BANDWIDTH=2'));
  const FILM = { '/v/hi.m3u8': media('/v/0.ts?acl=/*'), '/v/0.ts?acl=/*': 'frames' };

  test('has one rendition, and serves a master that names no other', async () => {
    const site = await startSite({ '/': linking('/film'), '/film': sentAs('text/plain', MASTER), ...FILM });
    const copy = newCopy();
    expect(await copy.run(site.url(), { runScripts: false })).toMatchObject({ problems: [], counts: { new: 4 } });
    expect(copy.read(site, 'film.m3u8')).toBe(m3u8(variant('v/hi.m3u8', 'BANDWIDTH=2')));
    expect(copy.read(site, `v/${/^0@\w+\.ts$/m.exec(copy.read(site, 'v/hi.m3u8'))}`)).toBe('frames');
    const { origin } = await copy.serve();
    expect(await (await fetch(`${origin}/film`)).text()).toBe(m3u8(variant('/v/hi.m3u8', 'BANDWIDTH=2')));
  });

  test("takes the segments beside another server's playlist, once that is allowed", async () => {
    const other = await startSite(FILM);
    const site = await startSite({ '/': html('', `<link rel=preload as=fetch href="${other.url('/v/hi.m3u8')}">`) });
    await newCopy().run(site.url(), { runScripts: false });
    expect(other.take()).toEqual(Object.keys(FILM).sort());
  });

  test('without --script-links has the playlist as it came, and no more until that is given', async () => {
    const site = await startSite({ '/': linking('/film.m3u8'), '/film.m3u8': MASTER, ...FILM });
    const copy = newCopy();
    await copy.run(site.url(), { runScripts: false, scriptLinks: false });
    expect([site.take(), copy.read(site, 'film.m3u8')]).toEqual([['/', '/film.m3u8'], MASTER]);
    await copy.run(site.url(), { runScripts: false });
    expect(site.take()).toContain('/v/0.ts?acl=/*');
  });
});
