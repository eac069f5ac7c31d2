// The tea handbook, made with each of twelve tools. A site's own sources are in sites/<name>/.
//
//   takes   what it shares with others: a place in the site, and the file or folder here that goes there
//   build   a shell command, which has no network
//   serve   a shell command that listens on $PORT. Ports are fixed, since some builds hold their own address.
//   deep    the address of the page on green tea, where the start page's source has no link to it
//   checks  what a reader does
import * as reader from './checks.mjs';

const { app, basics, clickOn, dark, search, sidebar, tabs } = reader;
const files = (folder) => `python3 -m http.server --bind 127.0.0.1 --directory ${folder} $PORT`;
const [PAGES, PICTURES, STYLES, DATA] = ['pages', 'img', 'site.css', 'pages.json'].map((name) => `handbook/${name}`);

export const SITES = {
  vitepress: {
    takes: { docs: PAGES, 'docs/public/img': PICTURES },
    build: 'vitepress build docs',
    serve: 'vitepress preview docs --port $PORT',
    port: 4301,
    checks: {
      ...basics,
      tabs,
      sidebar: sidebar('.VPSidebarItem h2:text-is("Reference")'),
      dark: dark(clickOn('.VPSwitchAppearance')),
      search: search({
        opener: '.DocSearch-Button',
        input: '#localsearch-input',
        result: '.VPLocalSearchBox a.result',
      }),
    },
  },
  docusaurus: {
    takes: { docs: PAGES, 'static/img': PICTURES },
    build: 'docusaurus build',
    serve: 'docusaurus serve --no-open --host 127.0.0.1 --port $PORT',
    port: 4302,
    checks: {
      ...basics,
      tabs,
      sidebar: sidebar('a.menu__link:has-text("Reference")'),
      dark: dark(clickOn('button[class*=toggleButton]')),
      search: search({ input: '.navbar__search-input', result: '[class*=suggestion_]' }),
    },
  },
  next: {
    takes: { 'public/img': PICTURES, 'app/site.css': STYLES },
    build: 'next build',
    serve: 'next start -H 127.0.0.1 -p $PORT',
    port: 4303,
    checks: app,
  },
  mkdocs: {
    takes: { docs: PAGES, 'docs/img': PICTURES },
    build: 'mkdocs build',
    serve: files('site'),
    port: 4304,
    checks: {
      ...basics,
      tabs,
      sidebar: sidebar('label.md-nav__link:has-text("Reference")'),
      dark: dark(clickOn('label[title="Switch to dark mode"]')),
      search: search({ input: '.md-search__input', result: '.md-search-result__link' }),
    },
  },
  docsify: {
    takes: { docs: PAGES, 'docs/img': PICTURES },
    // The theme's import of a font from the internet is taken out.
    build: `mkdir docs/lib && cd node_modules &&
      cp docsify/lib/docsify.min.js docsify/lib/plugins/search.min.js docsify-tabs/dist/docsify-tabs.min.js ../docs/lib &&
      sed 's/@import url([^)]*);//' docsify/lib/themes/vue.css > ../docs/lib/vue.css`,
    serve: files('docs'),
    port: 4305,
    deep: '#/guide/brewing/green',
    checks: {
      ...basics,
      tabs,
      sidebar: reader.slidingSidebar('.sidebar-toggle-button', '.sidebar'),
      search: search({ input: '.search input', result: '.matching-post a' }),
    },
  },
  starlight: {
    takes: { 'src/assets': PICTURES, 'public/img': PICTURES },
    build: 'astro build',
    serve: 'astro preview --host 127.0.0.1 --port $PORT',
    port: 4306,
    checks: {
      ...basics,
      tabs,
      sidebar: sidebar('summary:has-text("Reference")'),
      dark: dark(async (page) =>
        (await reader.appears(page.locator('starlight-theme-select select'))).selectOption('dark'),
      ),
      search: search({
        opener: 'button[data-open-modal]',
        input: '.pagefind-ui__search-input',
        result: '.pagefind-ui__result-link',
      }),
      island: reader.island,
    },
  },
  nuxt: {
    takes: { 'public/img': PICTURES, 'assets/site.css': STYLES, 'server/pages.json': DATA },
    build: 'nuxt generate',
    serve: files('.output/public'),
    port: 4307,
    checks: { ...app, back: reader.back },
  },
  doxygen: {
    takes: { img: PICTURES },
    build: 'doxygen',
    serve: files('html'),
    port: 4308,
    checks: {
      ...basics,
      tree: sidebar('#nav-tree .item:has-text("Reference") .arrow'),
      search: search({
        input: '#MSearchField',
        frame: '#MSearchResults',
        result: 'a.SRSymbol',
        finds: '.memdoc:has-text("Plays an operetta")',
      }),
    },
  },
  // Next.js again, but exported, bundled by webpack, and with all but its pages on another origin.
  'second-host': {
    takes: {
      ...Object.fromEntries(
        ['page.js', 'widgets.js', 'timer.js', 'guide/intro', 'reference'].map((name) => [
          `app/${name}`,
          `sites/next/app/${name}`,
        ]),
      ),
      'app/site.css': STYLES,
      'cdn/img': PICTURES,
      'cdn/labels': PICTURES,
    },
    build: 'next build --webpack',
    serve: 'node server.js',
    port: 4309,
    checks: { ...app, font: reader.font, worker: reader.worker, label: reader.label, absolute: reader.absolute },
  },
  sveltekit: {
    takes: { 'static/img': PICTURES, 'src/site.css': STYLES, 'src/lib/server/pages.json': DATA },
    build: 'vite build',
    serve: 'vite preview --host 127.0.0.1 --port $PORT',
    port: 4310,
    checks: { ...app, back: reader.back },
  },
  sphinx: {
    takes: { 'docs/img': PICTURES },
    build: 'sphinx-build -q docs html',
    serve: files('html'),
    port: 4311,
    checks: {
      ...basics,
      search: search({ input: 'input[name=q]', submit: true, result: 'ul.search a' }),
      excerpt: reader.excerpt({ input: 'input[name=q]', submit: true, result: 'ul.search .context' }),
    },
  },
  'react-spa': {
    takes: { 'public/img': PICTURES, 'src/site.css': STYLES, 'pages.json': DATA },
    build: 'node write-data.js && vite build',
    serve: 'vite preview --host 127.0.0.1 --port $PORT',
    port: 4312,
    deep: 'guide/brewing/green',
    checks: { ...app, back: reader.back, search: search({ input: 'search input', result: 'search a' }) },
  },
};
