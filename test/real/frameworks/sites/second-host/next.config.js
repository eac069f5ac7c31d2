import { CDN } from './hosts.js';

export default { output: 'export', trailingSlash: true, assetPrefix: CDN };
