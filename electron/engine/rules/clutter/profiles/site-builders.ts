import type { Profile } from '../profile';
import { ANY_PATH, onFirstPage, parameters } from './patterns';

/** Without clean URLs, Drupal 7 and older have the path in `?q=`. */
const drupalPath = (path: RegExp) => new RegExp(`(?:/|\\?q=)(?:${path.source})(?:[/?&]|$)`);

const DRUPAL: Profile = {
  name: 'Drupal',
  sign: /<meta name="[Gg]enerator" content="Drupal \d|<script [^<>]{0,200}(?:data-drupal-selector="drupal-settings-json"|\/misc\/drupal\.js)/,
  keeps: /\/(?:sites\/[^/?]+|system)\/files\//,
  rules: [
    { pattern: drupalPath(/user\/(?:login|logout|register|password)/), reason: 'tool', what: 'sign-in form' },
    {
      pattern: drupalPath(/node\/add|comment\/reply|(?:node|user|comment|taxonomy\/term)\/\d+\/(?:edit|delete)/),
      reason: 'tool',
      what: 'edit or comment form',
    },
    { pattern: drupalPath(/node\/\d+\/revisions/), reason: 'tool', what: 'history' },
    { pattern: drupalPath(/comment\/\d+(?!\/)/), reason: 'tool', what: 'link to one comment' },
    {
      pattern: drupalPath(/(?:book\/export\/html|print(?:pdf|mail)|print\/pdf\/node)\/\d+|print\/\d+$/),
      reason: 'tool',
      what: 'print view',
    },
    { pattern: drupalPath(/search\/(?:node|user)/), reason: 'tool', what: 'search' },
    { pattern: drupalPath(/rss\.xml|taxonomy\/term\/\d+(?:\/0|\/all)?\/feed/), reason: 'feed', what: 'feed' },
    // Menus link to lists with one facet, but only the facets themselves add a second.
    { pattern: onFirstPage(ANY_PATH, /f\[1\]=[^&]*/), reason: 'filter', what: 'combination of filters' },
    {
      pattern: onFirstPage(
        ANY_PATH,
        /order=[^&]*&sort=(?:asc|desc)|sort=(?:asc|desc)&order=[^&]*|sort_order=(?:ASC|DESC)/,
      ),
      reason: 'filter',
      what: 'sort order',
    },
    { pattern: parameters(ANY_PATH, /page=0/), reason: 'twin', what: 'second address of a list', becomes: '$1' },
  ],
};

/** A component is named in the query or, with friendly URLs, in the path. */
const joomlaComponent = (name: RegExp) =>
  new RegExp(`(?:[?&]option=com_|/component/)(?:${name.source})(?:[/?&]|\\.html|$)`);

const JOOMLA: Profile = {
  name: 'Joomla',
  sign: /<meta name="generator" content="Joomla!|<script [^<>]{0,100}class="joomla-script-options/,
  rules: [
    // No twin, because the link often names the article in another way than the menu does.
    {
      pattern: /^(?=.*[?&](?:tmpl=component|view=article)(?:&|$)).*[?&](?:print=1|format=pdf)(?:&|$)/,
      reason: 'tool',
      what: 'print view',
    },
    { pattern: joomlaComponent(/mailto/), reason: 'tool', what: 'form that mails a link' },
    { pattern: joomlaComponent(/users?/), reason: 'tool', what: 'sign-in form' },
    { pattern: parameters(ANY_PATH, /view=(?:login|reset|remind)/), reason: 'tool', what: 'sign-in form' },
    { pattern: parameters(ANY_PATH, /task=article\.(?:add|edit)/), reason: 'tool', what: 'edit form' },
    { pattern: joomlaComponent(/search|finder/), reason: 'tool', what: 'search' },
    { pattern: parameters(ANY_PATH, /format=feed/), reason: 'feed', what: 'feed' },
    { pattern: onFirstPage(ANY_PATH, /filter_order(?:_Dir)?=[^&]+/), reason: 'filter', what: 'sort order' },
    {
      pattern: parameters(ANY_PATH, /(?:limitstart|showall)=0?/),
      reason: 'twin',
      what: 'second address of a first page',
      becomes: '$1',
    },
  ],
};

/** A shop lies at its server's root, or in a folder for a language and market. */
const shopPath = (path: RegExp) => new RegExp(`^(?:/[a-z]{2}(?:-[a-zA-Z]{2,4})?)?/(?:${path.source})(?:[/?]|$)`);
const SHOP_LIST = /\/(?:collections|blogs)\//;

const SHOPIFY: Profile = {
  name: 'Shopify',
  // A theme's own files count too, since a long head can push Shopify's tags out of sight.
  sign: /<meta id="shopify-digital-wallet"|<(?:div|section) id="shopify-section-|<(?:link|script) [^<>]{0,200}(?:\/cdn\/shop|\/\/cdn\.shopify\.com\/s\/files\/[\d/]{1,30})\/t\/\d+\/assets\//,
  rules: [
    { pattern: shopPath(/cart|checkouts?|\d+\/checkouts/), reason: 'tool', what: 'cart' },
    {
      pattern: shopPath(/account\/(?:login|logout|register)|customer_authentication/),
      reason: 'tool',
      what: 'sign-in form',
    },
    { pattern: shopPath(/search/), reason: 'tool', what: 'search' },
    {
      pattern: shopPath(/(?:collections|blogs|products)\/[^?]*\.(?:atom|oembed)/),
      reason: 'feed',
      what: 'feed',
    },
    {
      pattern: /\/collections\/[^/?]+(\/products\/[^/?])/,
      reason: 'twin',
      what: 'product within a collection',
      becomes: '$1',
    },
    {
      pattern: parameters(/\/(?:products|pages|blogs)\//, /(?:variant|pr_[a-z_]+|_(?:pos|sid|ss|fid|psq|v))=[^&]*/),
      reason: 'twin',
      what: 'link to a variant or a recommendation',
      becomes: '$1',
    },
    { pattern: onFirstPage(SHOP_LIST, /sort_by=[^&]*/), reason: 'filter', what: 'sort order' },
    { pattern: onFirstPage(SHOP_LIST, /filter\.[pv]\.[^&]*/), reason: 'filter', what: 'filter' },
    {
      pattern: /\/(?:collections\/[^/?]+|blogs\/[^/?]+\/tagged)\/[^/?+]*\+/,
      reason: 'filter',
      what: 'combination of tags',
    },
    { pattern: parameters(SHOP_LIST, /page=1/), reason: 'twin', what: 'second address of a list', becomes: '$1' },
  ],
};

export const SITE_BUILDERS: Profile[] = [DRUPAL, JOOMLA, SHOPIFY];
