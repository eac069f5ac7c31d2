import preact from '@astrojs/preact';
import starlight from '@astrojs/starlight';
import { defineConfig } from 'astro/config';

export default defineConfig({
  integrations: [
    starlight({
      title: 'Tea Handbook',
      favicon: '/img/leaf.png',
      sidebar: [
        { label: 'Guide', items: ['guide/intro', 'guide/brewing/green', 'guide/brewing/black'] },
        { label: 'Reference', collapsed: true, autogenerate: { directory: 'reference' } },
      ],
    }),
    preact(),
  ],
});
