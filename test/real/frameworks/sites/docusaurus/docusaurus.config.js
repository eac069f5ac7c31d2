module.exports = {
  title: 'Tea Handbook',
  url: 'http://127.0.0.1:4302',
  baseUrl: '/',
  presets: [['classic', { docs: { routeBasePath: '/', sidebarPath: './sidebars.js' }, blog: false }]],
  themes: [['@easyops-cn/docusaurus-search-local', { hashed: true, docsRouteBasePath: '/', indexBlog: false }]],
  themeConfig: { navbar: { title: 'Tea Handbook' } },
};
