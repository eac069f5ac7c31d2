// The options that decide what files are called, and what is changed in a page besides its links.
import { text, toggle } from './kinds';
import { option } from './option';

const isFileName = (value: string) => !/[/\\]|^\./.test(value);

export const NAME_OPTIONS = {
  directories: option(toggle, true, {
    flag: 'directories',
    tab: 'Paths',
    label: "Keep the site's structure",
    help: 'When off, all files lie side by side, and /docs/ becomes docs-index.html.',
  }),
  indexName: option(text('NAME', 'a file name such as welcome.html', isFileName), '', {
    flag: 'default-page',
    tab: 'Paths',
    label: 'Index name',
    help: 'The file for a URL that ends in /. By default, index.html.',
  }),
  lowerCase: option(toggle, false, {
    flag: 'lower-case',
    tab: 'Paths',
    label: 'Lower-case names',
    help: 'For servers that ignore letter case. Scopes then ignore it too.',
  }),
  trustServerNames: option(toggle, true, {
    flag: 'trust-server-names',
    tab: 'Paths',
    label: 'Name files after redirects',
    help: 'When off, what a start URL redirects to is saved under the name of that start URL.',
  }),
};

export const EDIT_OPTIONS = {
  absoluteLinks: option(toggle, false, {
    flag: 'absolute-links',
    tab: 'Options',
    label: 'Link to the live site',
    help: 'Make every converted link absolute, even where the copy has its target.',
  }),
  pageHeader: option(text('HTML'), '', {
    flag: 'page-header',
    tab: 'Options',
    label: 'Text above each page',
    help: "HTML that is put at the start of each page's body.",
  }),
  removeNoMirror: option(toggle, false, {
    flag: 'remove-no-mirror',
    tab: 'Options',
    label: 'Cut NO MIRROR sections',
    help: 'Leave out what stands between two <!--NO MIRROR--> comments, and follow none of its links.',
  }),
};
