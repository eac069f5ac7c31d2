/** What a link uses its target for. The catalog stores the index, and has room for no more. */
export const ROLES = ['page', 'frame', 'image', 'object', 'style', 'script', 'asset', 'sitemap'] as const;
export type Role = (typeof ROLES)[number];

/** Whether a browser shows the target as a document of its own. An image that turns out to be HTML is not shown. */
export const showsDocument = (role: Role): boolean => role === 'page' || role === 'frame' || role === 'object';
