import { description, version } from '../package.json';

export const PRODUCT = { name: 'Sitesip', version, description };
