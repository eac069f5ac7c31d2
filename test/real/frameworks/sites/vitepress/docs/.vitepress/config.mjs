export default {
  title: 'Tea Handbook',
  themeConfig: {
    search: { provider: 'local' },
    nav: [{ text: 'Guide', link: '/guide/intro' }],
    sidebar: [
      {
        text: 'Guide',
        collapsed: false,
        items: [
          { text: 'Introduction', link: '/guide/intro' },
          { text: 'Green tea', link: '/guide/brewing/green' },
          { text: 'Black tea', link: '/guide/brewing/black' },
        ],
      },
      {
        text: 'Reference',
        collapsed: true,
        items: [
          { text: 'Kettles', link: '/reference/kettles' },
          { text: 'Water', link: '/reference/water' },
        ],
      },
    ],
  },
};
