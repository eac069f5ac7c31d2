import type { Profile } from '../profile';

export const BLOGS: Profile[] = [
  {
    name: 'WordPress',
    // Many sites hide the generator, and still load its files.
    sign: /<meta name=["']generator["'] content=["']WordPress\b|<link[^<>]{0,200}(\/wp-content\/themes\/|rel=["']https:\/\/api\.w\.org\/)/,
    keeps: /\/(\w+-)?(category|tag|product)\/feed\/$/,
    rules: [
      { pattern: /\/feed(\/(rss2?|atom|rdf))?\/?$|[?&]feed=[\w-]+(&|$)/, reason: 'feed', what: 'feed' },
      { pattern: /[?&](outlook-)?ical=1(&|$)/, reason: 'feed', what: 'calendar export' },
      { pattern: /\/wp-(login|signup)\.php(\?|$)/, reason: 'tool', what: 'sign-in form' },
      { pattern: /\/(xmlrpc\.php|wp-trackback\.php|trackback\/?$)|\/wp-json\//, reason: 'tool', what: 'service' },
      {
        pattern: /([?&])(replytocom=\d+|share=[\w-]+(&nb=1)?|like_comment=\d+(&_wpnonce=\w+)?|(no)?amp(=\w*)?)(&|$)/,
        becomes: '$1',
        reason: 'twin',
        what: 'reply, share or mobile link',
      },
    ],
  },
];
