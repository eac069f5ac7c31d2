import type { Profile } from '../profile';
import { onFirstPage, parameters } from './patterns';

const PHPBB_TOPIC = /\/viewtopic\.php\?/;
const PHPBB_LIST = /\/(?:viewtopic|viewforum|memberlist)\.php\?/;

const PHPBB: Profile = {
  name: 'phpBB',
  sign: /<body id="phpbb"|<a href="https?:\/\/www\.phpbb\.com\/" target="_phpbb"/,
  keeps: /\/download(?:\/file)?\.php\?id=|\/ucp\.php\?mode=(?:terms|privacy)$/,
  rules: [
    { pattern: /\/posting\.php\?|\/report\.php\?[fp]=|\/post\/\d+\/report(?:\?|$)/, reason: 'tool', what: 'post form' },
    {
      pattern: /\/(?:ucp|mcp)\.php(?:\?|$)|\/user\/forgot_password$|\/login\.php\?redirect=/,
      reason: 'tool',
      what: 'sign-in form or control panel',
    },
    {
      pattern: parameters(/\/memberlist\.php\?/, /mode=(?:email|contact|contactadmin|searchuser)/),
      reason: 'tool',
      what: 'contact form',
    },
    {
      pattern: /\/search\.php\?(?:search_id|search_author|author_id|author|keywords)=/,
      reason: 'tool',
      what: 'search',
    },
    {
      pattern: parameters(
        /\/(?:index|viewforum|viewtopic)\.php\?/,
        /mark=(?:forums|topics)|(?:un)?watch=(?:forum|topic)|bookmark=1/,
      ),
      reason: 'tool',
      what: 'link that marks or subscribes',
    },
    // Only the server knows on which page of which topic a post is. The topic's paging reaches it.
    { pattern: parameters(PHPBB_TOPIC, /p=\d+|view=(?:unread|newest)/), reason: 'tool', what: 'link to one post' },
    { pattern: parameters(PHPBB_TOPIC, /view=(?:next|previous)/), reason: 'tool', what: 'link to the next topic' },
    {
      pattern: /\/(?:app\.php\/feed|feed\.php|feed\/(?:(?:forum|topic)\/\d+|forums|topics|topics_active))(?:[/?]|$)/,
      reason: 'feed',
      what: 'feed',
    },
    { pattern: parameters(PHPBB_TOPIC, /view=print/), reason: 'twin', what: 'print view', becomes: '$1' },
    // Not a filter, because older versions spell out the default order in their paging links.
    {
      pattern: parameters(
        PHPBB_LIST,
        /(?:s[tkd]|first_char|postdays|topicdays|postorder|hilit|highlight)=[^&]*|start=0/,
      ),
      reason: 'twin',
      what: 'sorted or highlighted view',
      becomes: '$1',
    },
    // An announcement is linked under the number of every forum.
    { pattern: /(\/viewtopic\.php\?)f=\d+&(?=t=\d)/, reason: 'twin', what: 'second address of a topic', becomes: '$1' },
  ],
};

const DISCOURSE: Profile = {
  name: 'Discourse',
  sign: /<meta name="generator" content="Discourse[ "]/,
  // A tag or a category may be called "login".
  keeps: /\/uploads\/(?:short-url|[\w-]+\/original)\/|\/(?:c|tags?)\/[\w-]+(?:\?page=\d+)?$/,
  rules: [
    // A topic's first page holds twenty posts. Where a later one is depends on how many were deleted.
    {
      pattern: /(\/t\/[^/?]+\/\d+)\/(?:1?\d|20|print|summary)\/?(?=\?|$)/,
      reason: 'twin',
      what: 'second address of a topic',
      becomes: '$1',
    },
    { pattern: /\/t\/(?:[^/?]+\/)?\d+\/(?:\d+|last)\/?(?:\?|$)/, reason: 'tool', what: 'link to one post' },
    // Only topics count their pages from 1. In a list of topics, `page=1` is the second.
    {
      pattern: parameters(/\/t\/[^/?]+\/\d+\?/, /u=[^&]*|page=1/),
      reason: 'twin',
      what: 'second address of a topic',
      becomes: '$1',
    },
    {
      pattern: /^(?=[^?]*\.rss(?:\?|$))[^?]*\/(?:(?:t|c|u|g|tags?)\/|(?:latest|top|hot|posts)\.rss)/,
      reason: 'feed',
      what: 'feed',
    },
    {
      pattern: /^(?=[^?]*\/(?:c|tags?)\/)[^?]*\/l\/(?:top|hot|new|unread|unseen|votes)(?:[/?]|$)/,
      reason: 'filter',
      what: 'ranking of topics',
    },
    {
      pattern: onFirstPage(/\/(?:latest|top)\?|\/(?:c|tags?)\//, /(?:order|ascending|period)=\w+/),
      reason: 'filter',
      what: 'sort order',
    },
    {
      pattern: /\/u\/[^/?]+\/(?:activity|badges|notifications|preferences)(?:[/?]|$)|\/badges\/\d+\/[^/?]+\?username=/,
      reason: 'tool',
      what: "list of a member's activity",
    },
    {
      pattern: /\/(?:login|signup|password-reset|session\/sso|new-topic|new-message)(?:\?|$)/,
      reason: 'tool',
      what: 'sign-in or post form',
    },
    { pattern: /\/search\?(?:q|context|expanded)=/, reason: 'tool', what: 'search' },
  ],
};

export const FORUMS: Profile[] = [PHPBB, DISCOURSE];
