module.exports = {
  docs: [
    'index',
    {
      type: 'category',
      label: 'Guide',
      collapsed: false,
      items: ['guide/intro', 'guide/brewing/green', 'guide/brewing/black'],
    },
    { type: 'category', label: 'Reference', collapsed: true, items: ['reference/kettles', 'reference/water'] },
  ],
};
