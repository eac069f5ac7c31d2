// Writes one JSON file for each page, and the search index.
import fs from 'node:fs';
import lunr from 'lunr';

const pages = JSON.parse(fs.readFileSync('pages.json', 'utf8'));
fs.mkdirSync('public/data', { recursive: true });
for (const [name, page] of Object.entries(pages)) fs.writeFileSync(`public/data/${name}.json`, JSON.stringify(page));

const index = lunr(function () {
  this.ref('path');
  this.field('title');
  this.field('text');
  for (const page of Object.values(pages)) this.add(page);
});
fs.writeFileSync('public/search-index.json', JSON.stringify(index));
