export default defineNuxtConfig({
  compatibilityDate: '2025-07-15',
  css: ['~/assets/site.css'],
  app: { head: { title: 'Tea Handbook', htmlAttrs: { lang: 'en' }, link: [{ rel: 'icon', href: '/img/leaf.png' }] } },
});
