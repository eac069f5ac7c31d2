// Streams that ffmpeg has made are copied, and ffmpeg must decode the same frames from the copy as from the site.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { newCopy, scratchFolder } from '../support/copy';
import { html, sentAs, startSite } from '../support/site';

// A lost ffmpeg heeds no gentler signal.
const PATIENCE = { timeout: 20_000, killSignal: 'SIGKILL' } as const;
const ffmpeg = async (args, cwd?) =>
  (await promisify(execFile)('ffmpeg', ['-v', 'error', '-nostdin', ...args], { cwd, ...PATIENCE })).stdout;

const FILM = `-f lavfi -i testsrc=d=4:r=25:s=64x48 -f lavfi -i sine=d=4 -map 0 -map 0 -map 0 -map 1
  -s:v:0 64x48 -s:v:1 160x120 -s:v:2 1280x1200 -c:v libx264 -preset ultrafast -pix_fmt yuv420p -g 25 -c:a aac
  -b:v:0 50k -b:v:1 100k -b:v:2 200k`;
const HLS = '-f hls -hls_time 1 -hls_playlist_type vod -master_pl_name master.m3u8';
const VARIANTS = ['-var_stream_map', 'v:0,agroup:a v:1,agroup:a v:2,agroup:a a:0,agroup:a', 'r%v/index.m3u8'];
const words = (text) => text.split(/\s+/).filter(Boolean);
const hls = (more = '') => ['master.m3u8', [...words(`${HLS} ${more}`), ...VARIANTS]];
const dash = (more = '') => [
  'film.mpd',
  [...words(`-f dash -seg_duration 1 ${more}`), '-adaptation_sets', 'id=0,streams=v id=1,streams=a', 'film.mpd'],
];
/** ffmpeg would skip the first segment of a list or of a template by time. */
const unnumbered = (text) => text.replaceAll(' startNumber="1"', '');
const withQuery = (query) => (text) => text.replace(/\.(ts|m4s|m3u8)\b/g, `$&?${query}`);

/** The playlist, ffmpeg's arguments, and what the site changes in its playlists. */
const STREAMS = {
  'HLS with transport streams': hls(),
  'HLS with fragmented MP4': hls('-hls_segment_type fmp4'),
  'HLS with byte ranges': hls('-hls_flags single_file'),
  'HLS with a key': hls('-hls_key_info_file key-info'),
  'HLS with signed addresses': [...hls(), withQuery('token=exp=1~acl=/*~hmac=a:b')],
  'HLS that is still live': [...hls(), (text) => text.replace(/#EXT-X-(ENDLIST|PLAYLIST-TYPE).*\n/g, '')],
  'DASH with numbers': dash('-use_timeline 0'),
  'DASH with times': [
    ...dash('-c:a flac -strict -2 -dash_segment_type mp4 -media_seg_name $RepresentationID$/$Time$.m4s'),
    unnumbered,
  ],
  'DASH with a list': [...dash('-use_template 0'), unnumbered],
  'DASH with one file for each track': [
    ...dash('-single_file 1 -global_sidx 1'),
    (text) => text.replace(/<SegmentList[^]*?(<Init.*?>)[^]*?<\/SegmentList>/g, '<SegmentBase>$1</SegmentBase>'),
  ],
  'DASH below a BaseURL': [...dash(), (text) => text.replace('<Period', '<BaseURL>/other/</BaseURL>$&')],
  'DASH with signed addresses': [...dash(), withQuery('expires=1&amp;sign=a')],
  'DASH with addresses too long for a name': [...dash(), withQuery(`sign=${'a'.repeat(300)}`)],
  'DASH with names that fit no template': [
    ...dash(),
    (text) => text.replace(/(?<=media=".*)\.m4s/g, () => '.m4s?n=$Number$&amp;acl=/*'),
  ],
  'DASH that is still live': [
    ...dash(),
    (text) => text.replace('"static"', '"dynamic"').replace(/mediaPresentationDuration="\w+\.\w+"/, ''),
  ],
};

/** The checksum of each frame. ffmpeg takes a key from disk only when it is told to take any name. */
async function framesOf(input, stream) {
  const anyName = input.endsWith('.m3u8') && fs.existsSync(path.join(input, '..', 'film.key'));
  const options = anyName ? ['-allowed_extensions', 'ALL'] : [];
  const lines = await ffmpeg([...options, '-i', input, '-map', stream, '-f', 'framemd5', '-']);
  return lines.match(/\w{32}$/gm);
}

test.each(Object.keys(STREAMS))('%s plays from disk, in one rendition', async (name) => {
  const [playlist, args, change = String] = STREAMS[name];
  const made = scratchFolder();
  for (const folder of '0123') fs.mkdirSync(path.join(made, folder));
  if (args.includes('key-info')) {
    fs.writeFileSync(path.join(made, 'film.key'), Buffer.alloc(16, 0xe9));
    fs.writeFileSync(path.join(made, 'key-info'), '../film.key\nfilm.key\n');
  }
  await ffmpeg([...words(FILM), ...args], made);
  const site = await startSite({
    '/': html(`<video><source src="/film/${playlist}"></video>`),
    '*': ({ url }) => {
      const file = path.join(made, url.replace(/^\/\w+|\?.*/g, ''));
      if (!fs.existsSync(file)) return { status: 404 };
      const bytes = fs.readFileSync(file);
      return sentAs('text/html', /\.(m3u8|mpd)$/.test(file) ? change(String(bytes)) : bytes);
    },
  });
  const copy = newCopy();
  expect(await copy.run(site.url(), { runScripts: false })).toMatchObject({ exitCode: 0, problems: [] });
  expect(site.take().filter((url) => /\/r?[02]\/|stream[02]/.test(url))).toEqual([]);
  fs.renameSync(copy.folder, `${copy.folder} moved`);
  const saved = path.join(`${copy.folder} moved`, site.folder, 'film', playlist);
  const [picture, sound] = [await framesOf(saved, '0:v'), await framesOf(saved, '0:a')];
  // ffmpeg misreads some DASH manifests that it writes itself, so those are read as the site has changed them.
  const original = path.join(made, playlist);
  if (args.includes('-single_file') || change === unnumbered)
    fs.writeFileSync(original, change(fs.readFileSync(original, 'utf8')));
  expect(picture).toHaveLength(100);
  expect(picture).toEqual(await framesOf(original, '0:v:1'));
  // It may write one frame of sound more than its manifest lists.
  const whole = await framesOf(original, '0:a:0');
  expect([whole, whole.slice(0, -1)]).toContainEqual(sound);
});
