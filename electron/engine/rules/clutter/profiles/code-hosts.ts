// Both keep one page for each commit: only there is its whole message, and their number grows with the log alone.
// Trees, blames and archives at each commit grow with commits times files.
import type { Profile } from '../profile';
import { ANY_PATH, onFirstPage, parameters } from './patterns';

const CGIT: Profile = {
  name: 'cgit',
  sign: /<meta name=["']generator["'] content=["']cgit\b|<div id='cgit'>/,
  // The default branch is the one without `h=`. Its folders may be named like any of cgit's pages.
  keeps: /^(?!.*\?).*\/(?:tree|plain|about)\//,
  rules: [
    { pattern: parameters(/\/atom\//, /h=[^&]*/), reason: 'feed', what: 'feed' },
    {
      pattern: parameters(/\/(?:tree|plain|about)\//, /(?:h|id)=[^&]*/),
      reason: 'tool',
      what: 'file at another commit or branch',
    },
    // What is followed by the name of another page is a repository that happens to be called "patch" or "stats".
    {
      pattern: /^[^?]*[^/?]\/(?:blame|log|commit|diff|stats)\/(?!(?:log|refs|commit|tag|snapshot)\/)[^?]/,
      reason: 'tool',
      what: 'history of one file',
    },
    {
      pattern: parameters(/\/(?:diff|rawdiff|patch|stats)\/\?/, /(?:h|id|id2|period)=[^&]*/),
      reason: 'tool',
      what: 'diff, patch or statistics',
    },
    { pattern: /\/snapshot\/[^/?]*-[\da-f]{40,64}\.(?:tar|zip)/, reason: 'tool', what: 'archive of one commit' },
    {
      pattern: parameters(/\/log\/\?/, /(?:id|qt|showmsg|follow)=[^&]*/),
      reason: 'filter',
      what: 'other view of the log',
    },
    // Each branch and tag would repeat the whole log. Their older commits are reached from parent to parent.
    { pattern: parameters(/\/log\/\?/, /h=[^&]*&ofs=\d+/), reason: 'filter', what: 'older log of another branch' },
    { pattern: /\/\?s=(?:name|desc|owner|idle)(?:&|$)/, reason: 'filter', what: 'sort order' },
    { pattern: /(\/commit\/\?)h=[^&?]*&(?=id=)/, reason: 'twin', what: 'second address of a commit', becomes: '$1' },
    {
      pattern: parameters(/\/refs\/(?:heads|tags)?\?/, /(?:h|id)=[^&]*/),
      reason: 'twin',
      what: 'second address of the branches and tags',
      becomes: '$1',
    },
  ],
};

const GITEA_ISSUES = /\/(?:issues|pulls|milestones|milestone\/\d+)\/?\?/;

const GITEA: Profile = {
  name: 'Gitea',
  // Forgejo has the same settings script.
  sign: /<script[^<>]{0,80}>[^<]{0,1000}window\.config = \{[^<]{0,300}\bappSubUrl: |<meta name="_suburl"/,
  // No address tells which branch is the default, so the files of all are kept.
  keeps: /^(?!.*\?).*\/(?:(?:src|raw|media)\/branch|wiki|releases\/download|attachments)\//,
  rules: [
    {
      pattern: /\/(?:src|raw|media|commits)\/(?:commit\/[\da-f]{7}|tag\/)/,
      reason: 'tool',
      what: 'file or log at another commit',
    },
    {
      pattern: /\/blame\/(?:branch|commit|tag)\/|\/commits\/branch\/[^/?]+\/[^?]|[?&]action=_revision(?:&|$)/,
      reason: 'tool',
      what: 'history of one file',
    },
    {
      pattern:
        /\/(?:commit\/[\da-f]+|pulls\/\d+)\.(?:diff|patch)|\/pulls\/\d+\/(?:files|commits)(?:[/?]|$)|^(?=[^?]*\.\.\.)[^?]*\/compare\//,
      reason: 'tool',
      what: 'diff or patch',
    },
    { pattern: /\/archive\/[\da-f]{40,64}\.(?:zip|tar\.gz|bundle)$/, reason: 'tool', what: 'archive of one commit' },
    {
      pattern:
        /\/(?:user\/(?:login|sign_up|forgot_password|oauth2|settings)|issues\/new|_(?:edit|new|delete|upload))(?:[/?]|$)|[?&]action=_(?:edit|new)(?:&|$)/,
      reason: 'tool',
      what: 'sign-in or edit form',
    },
    {
      pattern:
        /\/activity\/(?:daily|halfweekly|weekly|monthly|quarterly|semiyearly|yearly)$|\/graph\?(?:page|branch|mode)=/,
      reason: 'tool',
      what: 'statistics',
    },
    { pattern: /\/(?:rss|atom)\/(?:branch|tag)\/|\.(?:rss|atom)$/, reason: 'feed', what: 'feed' },
    {
      pattern: onFirstPage(
        GITEA_ISSUES,
        /(?:labels|milestone|project|assignee|poster|q)=(?!0(?:&|$))[^&]+|(?:sort|type)=(?!latest|all)\w+|state=all/,
      ),
      reason: 'filter',
      what: 'filter of issues',
    },
    // The links to closed issues and to later pages spell out every filter that is not set.
    {
      pattern: parameters(GITEA_ISSUES, /\w+=(?:0|false)?|type=all|sort=latest|state=open|page=1/),
      reason: 'twin',
      what: 'second address of a list',
      becomes: '$1',
    },
    {
      pattern: onFirstPage(
        ANY_PATH,
        /sort=(?:newest|oldest|(?:reverse)?(?:alphabetically|size)|(?:recent|least)update|(?:most|fewest)(?:stars|forks))/,
      ),
      reason: 'filter',
      what: 'sort order',
    },
    {
      pattern: parameters(/\/(?:commit\/[\da-f]{7}|src\/branch\/)/, /(?:style|whitespace|show-outdated|display)=[^&]*/),
      reason: 'twin',
      what: 'other view of a commit or file',
      becomes: '$1',
    },
    { pattern: parameters(ANY_PATH, /lang=[a-z]{2}-[A-Z]{2}/), reason: 'twin', what: 'language switch', becomes: '$1' },
  ],
};

export const CODE_HOSTS: Profile[] = [CGIT, GITEA];
