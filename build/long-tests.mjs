// Tests that spend minutes in Chromium or beside GNU Wget. They stay with their subjects, and run under "npm run test:real".
export const LONG_TESTS = [
  'test/engine/crawl/in-browser/render.test.ts',
  'test/engine/crawl/in-browser/render-limits.test.ts',
  'test/engine/crawl/completing/faces.test.ts',
  'test/engine/wget/beside-wget.test.ts',
  'test/engine/wget/recursion.test.ts',
  'test/engine/wget/tls.test.ts',
  'test/engine/wget/ftp/ftp.test.ts',
];
