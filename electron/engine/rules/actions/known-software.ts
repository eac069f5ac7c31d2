// The administration areas and editors of well-known software. Merely opening one may lock a page or make a draft.

export interface Area {
  /** Ends the sentence "it leads to …". */
  name: string;
  /** Sees the decoded path with its query. */
  pattern: RegExp;
  /** To a stranger it shows a sign-in form at most, and other sites use the name for other things. */
  isForMembers?: true;
}

const query = (name: string, values: string) => `[?&;]${name}=(?:${values})(?:$|[&;])`;
const anyOf = (...patterns: string[]) => new RegExp(patterns.join('|'), 'i');

export const KNOWN_AREAS: Area[] = [
  {
    name: "WordPress's administration",
    pattern: anyOf(
      '^[^?]*/wp-admin(?!/admin-ajax\\.php\\?action=\\w*download)(?:$|[/?])',
      '/wp-(?:cron|trackback|comments-post|activate)\\.php',
    ),
  },
  {
    name: "one of WordPress's editors",
    pattern: anyOf(
      '[?&](?:elementor-preview|fl_builder|et_fb|vc_action|customize_changeset_uuid|order_again)(?:$|[=&])',
    ),
  },
  {
    name: "one of MediaWiki's editors",
    pattern: anyOf(
      query('action', 'protect|unprotect|watch|markpatrolled|mcrundo|mcrrestore|formedit'),
      '[?&]veaction=',
    ),
  },
  {
    name: "MediaWiki's administration",
    pattern: anyOf(
      '[/=]Special:(?:Block|Unblock|MovePage|Undelete|UserRights|Preferences|EditWatchlist|RevisionDelete|Import|Upload|Nuke|LockDB|ResetTokens|ConfirmEmail|InvalidateEmail|RunJobs|ChangeContentModel)(?:$|[/?&])',
    ),
    isForMembers: true,
  },
  {
    name: "DokuWiki's administration or editor",
    pattern: anyOf(query('do', 'admin|draft|draftdel|recover|conflict|resendpwd')),
  },
  {
    name: "Drupal's administration",
    pattern: anyOf(
      '[/=]admin/(?:content|structure|config|people|modules|appearance|reports)(?:$|[/?&])',
      '[/=]node/add(?:$|[/?&])',
    ),
    isForMembers: true,
  },
  {
    name: "Joomla's administration",
    pattern: anyOf('^/administrator/', '/administrator/index\\.php'),
    isForMembers: true,
  },
  {
    name: "a forum's administration or editor",
    pattern: anyOf('/(?:adm/index|mcp|posting|modcp|moderation|newreply|newthread)\\.php', '/(?:admincp|modcp)/'),
    isForMembers: true,
  },
  { name: "Shopify's basket", pattern: anyOf('/cart/\\d+:\\d') },
  {
    name: "one of Vanilla's commands",
    pattern: anyOf('/discussion/(?:bookmark|dismissannouncement|announce|sink)/\\d'),
  },
  {
    name: "a database's console",
    pattern: anyOf('[?&]sql(?:_query)?=[+ ]*(?:delete|drop|truncate|update|alter|insert)'),
  },
  { name: "Symfony's change of user", pattern: anyOf('[?&]_switch_user=') },
  { name: "Moodle's editor", pattern: anyOf('/course/(?:mod|modedit|editsection)\\.php'), isForMembers: true },
  {
    name: "a content manager's administration",
    pattern: anyOf('^[^?]*/(?:typo3|umbraco|phpmyadmin|bitrix/admin|sitecore/shell)/', '^/ghost/'),
    isForMembers: true,
  },
];

/** What most other software calls its own. */
export const ADMIN_FOLDER = /^[_-]?(admin|administration)(\.php|\.aspx?)?$/i;
