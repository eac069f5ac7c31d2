import pages from '$lib/server/pages.json';
import { error } from '@sveltejs/kit';

export const load = ({ params }) => Object.values(pages).find(({ path }) => path === `/${params.path}`) ?? error(404);
