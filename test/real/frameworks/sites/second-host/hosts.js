export const SITE = 'http://127.0.0.1:4309';
export const CDN = 'http://127.0.0.1:4409';
