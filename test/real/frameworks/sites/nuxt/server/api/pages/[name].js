import pages from '../../pages.json';

export default defineEventHandler((event) => pages[getRouterParam(event, 'name')]);
