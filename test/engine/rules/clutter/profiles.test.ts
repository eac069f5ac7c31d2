import { describe, expect, test } from 'vitest';
import { CODE_HOSTS } from '../../../../electron/engine/rules/clutter/profiles/code-hosts';
import { FORUMS } from '../../../../electron/engine/rules/clutter/profiles/forums';
import { SITE_BUILDERS } from '../../../../electron/engine/rules/clutter/profiles/site-builders';
import { profileVerdict } from '../../../../electron/engine/rules/clutter/software';

const PROFILES = [...FORUMS, ...SITE_BUILDERS, ...CODE_HOSTS];
const SHA = '9fceb02d0ae598e95dc970b74767f19372d61af8';

/** The reason why an address is left out, or the address that is fetched for it. */
function outcome(profile, address) {
  const verdict = profileVerdict(profile, new URL(`http://tea.test${address}`));
  return verdict?.original?.replace('http://tea.test', '') ?? verdict?.reason ?? address;
}

const SAMPLES = {
  phpBB: {
    signs: [
      '<body id="phpbb" class="nojs notouch section-index ltr ">',
      'Powered by <a href="http://www.phpbb.com/" target="_phpbb" class="copyright">phpBB</a>',
    ],
    tool: [
      '/posting.php?mode=quote&p=81',
      '/ucp.php?mode=login&redirect=viewtopic.php%3Ft%3D5',
      '/mcp.php?i=main&mode=front',
      '/app.php/post/81/report',
      '/memberlist.php?mode=email&t=5',
      '/search.php?author_id=2&sr=posts',
      '/viewforum.php?hash=1a2b3c4d&f=2&mark=topics&mark_time=17',
      '/viewtopic.php?p=81',
      '/viewtopic.php?f=2&t=5&p=81',
      '/viewtopic.php?t=5&view=unread',
      '/viewtopic.php?f=2&t=5&view=next',
    ],
    feed: ['/feed.php?f=2', '/app.php/feed', '/feed/topic/5'],
    twins: {
      '/viewtopic.php?t=5&start=15&view=print': '/viewtopic.php?t=5&start=15',
      '/viewtopic.php?f=2&t=5&st=0&sk=t&sd=a&start=15': '/viewtopic.php?t=5&start=15',
      '/viewtopic.php?t=5&postdays=0&postorder=asc&start=15': '/viewtopic.php?t=5&start=15',
      '/viewtopic.php?t=5&hilit=green+tea': '/viewtopic.php?t=5',
      '/viewforum.php?f=2&start=0': '/viewforum.php?f=2',
      '/memberlist.php?mode=group&g=4&sk=d&sd=d': '/memberlist.php?mode=group&g=4',
    },
    kept: [
      '/index.php',
      '/viewforum.php?f=2&start=25',
      '/viewtopic.php?t=5&start=150',
      '/viewtopic.php?t=5&view=viewpoll',
      '/download/file.php?id=7&mode=view',
      '/memberlist.php?mode=viewprofile&u=2',
      '/app.php/help/faq',
      '/ucp.php?mode=privacy',
      '/index.php?p=81',
      '/report.php?year=2020',
      '/search.php?letter=a',
      '/feed/horses',
    ],
  },
  Discourse: {
    signs: ['<meta name="generator" content="Discourse 3.4.0 - https://github.com/discourse/discourse version 1a2b">'],
    tool: [
      '/t/green-tea/42/21',
      '/t/green-tea/42/last',
      '/t/42/7',
      '/u/ann/activity/replies',
      '/badges/3/regular?username=ann',
      '/login',
      '/new-topic?category=tea',
      '/search?q=oolong',
    ],
    feed: ['/t/green-tea/42.rss', '/c/tea/green/6.rss', '/latest.rss'],
    filter: ['/c/tea/5/l/top?period=weekly', '/tag/green/l/hot', '/latest?order=views', '/top?period=all'],
    twins: {
      '/t/green-tea/42/20': '/t/green-tea/42',
      '/t/green-tea/42/3?u=ann': '/t/green-tea/42',
      '/t/green-tea/42/print': '/t/green-tea/42',
      '/t/green-tea/42?page=1': '/t/green-tea/42',
    },
    kept: [
      '/t/green-tea/42',
      '/t/green-tea/7',
      '/t/2024-harvest/42?page=12',
      '/t/42',
      '/t/login/42',
      '/latest?no_definitions=true&page=1',
      '/c/tea/5?page=1',
      '/c/tea/l/latest?page=2',
      '/c/tea/5?order=created&page=1',
      '/categories',
      '/tag/green',
      '/u/ann',
      '/guidelines',
      '/tag/login',
      '/uploads/short-url/a1B2c3.pdf',
      '/uploads/default/original/2X/a/a1b2.rss',
      '/podcast/episodes.rss',
    ],
  },
  Drupal: {
    signs: [
      '<meta name="Generator" content="Drupal 10 (https://www.drupal.org)" />',
      '<script type="application/json" data-drupal-selector="drupal-settings-json">{}</script>',
      '<script type="text/javascript" src="/misc/drupal.js?q"></script>',
    ],
    tool: [
      '/user/login?destination=/node/5%23comment-form',
      '/?q=user/register&destination=node/5',
      '/comment/reply/node/5/comment/9',
      '/node/5/edit',
      '/node/add/article',
      '/node/5/revisions/12/view',
      '/comment/9',
      '/book/export/html/5',
      '/print/5',
      '/search/node?keys=tea',
    ],
    feed: ['/rss.xml', '/taxonomy/term/3/feed', '/?q=taxonomy/term/3/0/feed'],
    filter: [
      '/teas?f%5B0%5D=kind%3A1&f%5B1%5D=land%3A4',
      '/teas?order=title&sort=asc',
      '/forum/2?sort=desc&order=Replies',
      '/teas?sort_by=title&sort_order=ASC',
    ],
    twins: { '/news?page=0': '/news', '/?q=node&page=0': '/?q=node' },
    kept: [
      '/node/5',
      '/?q=node/5',
      '/node/5?page=1',
      '/news?page=0%2C1',
      '/taxonomy/term/3?page=2',
      '/user/7',
      '/teas?f%5B0%5D=kind%3A1',
      '/teas?sort_by=created&sort_order=DESC&page=1',
      '/sites/default/files/print/2020',
      '/system/files/minutes.pdf',
      '/media/oembed?url=https%3A//video.test/1',
      '/print/2020/posters',
      '/comment/2020-budget',
      '/comment/2020/05/budget',
      '/node/address',
    ],
  },
  Joomla: {
    signs: [
      '<meta name="generator" content="Joomla! - Open Source Content Management">',
      '<script type="application/json" class="joomla-script-options new">{}</script>',
    ],
    tool: [
      '/teas/5-green?tmpl=component&print=1&layout=default&page=',
      '/index.php?view=article&id=5%3Agreen&format=pdf&option=com_content',
      '/component/mailto/?tmpl=component&template=protostar&link=1a2b',
      '/index.php?option=com_users&view=registration',
      '/index.php/component/users/reset?Itemid=101',
      '/members?view=remind',
      '/teas?task=article.edit&a_id=5&return=aHR0',
      '/component/finder/search?q=tea',
    ],
    feed: ['/teas?format=feed&type=rss'],
    filter: ['/links?filter_order=hits&filter_order_Dir=desc'],
    twins: {
      '/teas?limitstart=0': '/teas',
      '/teas/5-green?showall=&limitstart=': '/teas/5-green',
      '/teas/5-green?showall=&start=1': '/teas/5-green?start=1',
    },
    kept: [
      '/index.php?option=com_content&view=article&id=5&Itemid=101',
      '/teas?start=10',
      '/teas?limitstart=10',
      '/teas/5-green?showall=1',
      '/map?tmpl=component',
      '/component/tags/tag/green',
      '/component/usergallery/',
      '/files?download=3:prices',
      '/prices?format=pdf',
      '/index.php?option=com_docman&task=doc_download&gid=3',
    ],
  },
  Shopify: {
    isAtRoot: true,
    signs: [
      '<meta id="shopify-digital-wallet" name="shopify-digital-wallet" content="/17/digital_wallets/dialog">',
      '<link href="//tea.test/cdn/shop/t/4/assets/base.css?v=17" rel="stylesheet">',
      '<script src="//cdn.shopify.com/s/files/1/0017/2233/t/4/assets/theme.js"></script>',
      '<div id="shopify-section-footer" class="shopify-section">',
    ],
    tool: ['/cart', '/en-ca/cart/add?id=17', '/checkout', '/account/login?return_url=%2Faccount', '/search?q=tea'],
    feed: ['/collections/green.atom', '/blogs/news.atom', '/products/sencha.oembed'],
    filter: [
      '/collections/green?sort_by=price-ascending',
      '/collections/all?filter.v.availability=1',
      '/collections/all/green+loose',
      '/blogs/news/tagged/green%2Bloose',
    ],
    twins: {
      '/collections/green/products/sencha': '/products/sencha',
      '/fr/collections/green/products/sencha?variant=17': '/fr/products/sencha',
      '/products/sencha?pr_prod_strat=e5_desc&pr_rec_id=1a&pr_seq=uniform': '/products/sencha',
      '/products/sencha?_pos=1&_sid=1a2b&_ss=r': '/products/sencha',
      '/collections/green?page=1': '/collections/green',
    },
    kept: [
      '/products/sencha',
      '/products/cart',
      '/collections/green?page=12',
      '/collections/green?page=2&sort_by=manual',
      '/collections/all/loose',
      '/collections/products',
      '/collections/vendors?q=Tea+House',
      '/blogs/news/tagged/green',
      '/pages/search',
      '/policies/refund-policy',
      '/cdn/shop/files/prices.pdf?v=17',
    ],
  },
  cgit: {
    signs: ["<meta name='generator' content='cgit v1.2.3'/>"],
    tool: [
      `/tea/tree/README?id=${SHA}`,
      '/tea/tree/?h=oolong',
      '/tea/plain/README?h=v1.0',
      '/tea/blame/README',
      '/tea/log/src/cups.c',
      '/tea/commit/README',
      `/tea/diff/README?id=${SHA}`,
      `/tea/diff/?id=${SHA}&id2=${SHA}`,
      `/tea/patch/?id=${SHA}`,
      '/tea/stats/?h=oolong',
      `/tea/snapshot/tea-${SHA}.tar.gz`,
    ],
    feed: ['/tea/atom/?h=main', '/tea/atom/README?h=main'],
    filter: [
      '/?s=idle',
      '/tea/log/?ofs=50&showmsg=1',
      '/tea/log/?qt=author&q=Ann',
      `/tea/log/?id=${SHA}`,
      '/tea/log/?h=v1.0&ofs=50',
    ],
    twins: {
      [`/tea/commit/?h=oolong&id=${SHA}`]: `/tea/commit/?id=${SHA}`,
      [`/tea/refs/?h=oolong&id=${SHA}`]: '/tea/refs/',
    },
    kept: [
      '/?ofs=50',
      '/tea/',
      '/tea/about/',
      '/tea/about/docs/brewing.md',
      '/tea/refs/tags',
      '/tea/tag/?h=v1.0',
      '/tea/log/?ofs=50',
      '/tea/log/?h=oolong',
      `/tea/commit/?id=${SHA}`,
      '/tea/tree/src/diff/blend.c',
      '/tea/plain/src/log/cups.c',
      '/tea/snapshot/tea-1.0.tar.gz',
      '/tools/stats/',
      '/tools/stats/log/?ofs=50',
      `/tools/diff/commit/?id=${SHA}`,
    ],
  },
  Gitea: {
    signs: [
      "<script>\n\twindow.addEventListener('error', function(e) {});\n\twindow.config = {\n\t\tappUrl: 'https:\\/\\/tea.test\\/',\n\t\tappSubUrl: '',",
      '<meta name="_suburl" content="" />',
    ],
    tool: [
      `/ann/tea/src/commit/${SHA}/README.md`,
      '/ann/tea/src/tag/v1.0',
      `/ann/tea/commits/commit/${SHA}`,
      '/ann/tea/blame/branch/main/README.md',
      '/ann/tea/commits/branch/main/README.md',
      '/ann/tea/wiki/Home?action=_revision',
      `/ann/tea/commit/${SHA}.patch`,
      '/ann/tea/pulls/4/files',
      '/ann/tea/compare/v1.0...main',
      `/ann/tea/archive/${SHA}.zip`,
      '/user/login?redirect_to=%2fann%2ftea',
      '/ann/tea/issues/new/choose',
      '/ann/tea/_edit/main/README.md',
      '/ann/tea/activity/monthly',
      '/ann/tea/graph?page=2',
    ],
    feed: ['/ann/tea.rss', '/ann/tea/rss/branch/main/README.md'],
    filter: [
      '/ann/tea/issues?labels=3',
      '/ann/tea/issues?q=&type=all&sort=oldest&state=open',
      '/ann/tea/pulls?state=closed&poster=2',
      '/explore/repos?sort=moststars&q=',
    ],
    twins: {
      '/ann/tea/issues?q=&type=all&sort=&state=closed&labels=&milestone=0&project=0&assignee=0&poster=0':
        '/ann/tea/issues?state=closed',
      '/ann/tea/issues?page=2&q=&type=all&sort=&state=open&labels=&milestone=0': '/ann/tea/issues?page=2',
      [`/ann/tea/commit/${SHA}?style=split&whitespace=show-all`]: `/ann/tea/commit/${SHA}`,
      '/ann/tea/src/branch/main/README.md?display=source': '/ann/tea/src/branch/main/README.md',
      '/ann/tea?lang=de-DE': '/ann/tea',
    },
    kept: [
      '/ann/tea',
      '/ann/tea/src/branch/main/src/tag/parse.go',
      '/ann/tea/raw/branch/main/news.rss',
      '/ann/tea/commits/branch/main?page=2',
      '/ann/tea/commits/branch/main/?page=2',
      `/ann/tea/commit/${SHA}`,
      '/ann/tea/branches',
      '/ann/tea/tags',
      '/ann/tea/issues/3',
      '/ann/tea/pulls/4',
      '/ann/tea/issues?page=10&state=closed',
      '/ann/tea/wiki/?action=_pages',
      '/ann/tea/releases/tag/v1.0',
      '/ann/tea/releases/download/v1.0/tea.zip',
      '/ann/tea/archive/v1.0.tar.gz',
      '/attachments/0a1b2c3d-1111-2222-3333-444455556666',
      '/explore/repos?page=2&sort=recentupdate',
      '/compare/kettles',
    ],
  },
};

describe.each(PROFILES)('$name', (profile) => {
  const { signs, tool, feed, filter = [], twins, kept, isAtRoot } = SAMPLES[profile.name];
  const folders = isAtRoot ? [''] : ['', '/apps/site'];
  const check = (address, wanted) => {
    for (const folder of folders) {
      expect(outcome(profile, folder + address)).toBe(wanted.startsWith('/') ? folder + wanted : wanted);
    }
  };

  test.each(Object.entries({ tool, feed, filter }).flatMap(([reason, all]) => all.map((each) => [each, reason])))(
    'leaves out %s as a %s',
    check,
  );
  test.each(Object.entries(twins))('takes %s for %s', check);
  test.each(kept)('keeps %s', (address) => check(address, address));

  test.each(signs)('alone is known by %s, and not by a page that quotes it', (markup) => {
    expect(PROFILES.filter(({ sign }) => sign.test(markup))).toEqual([profile]);
    const head = `<title>${profile.name}</title><meta name="keywords" content="${profile.name}"><script>go()</script>`;
    expect(`${head}<pre>${markup.replaceAll('<', '&lt;')}</pre>`).not.toMatch(profile.sign);
  });

  test('takes no long time over an address or a page that repeats itself', () => {
    const patterns = [profile.sign, profile.keeps ?? /^/, ...profile.rules.map(({ pattern }) => pattern)];
    let slowest = 0;
    for (const sample of [...signs, ...tool, ...feed, ...filter, ...Object.keys(twins)]) {
      for (const { index } of sample.matchAll(/[/?&= ]|$/g)) {
        const part = sample.slice(0, index + 1);
        const text = part.repeat(50_000 / part.length);
        // Time on the processor, which a busy computer does not stretch.
        const start = process.cpuUsage();
        for (const pattern of patterns) pattern.test(text);
        slowest = Math.max(slowest, process.cpuUsage(start).user);
      }
    }
    expect(slowest).toBeLessThan(100_000);
  });
});
