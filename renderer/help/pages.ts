import copy from '../../docs/copy.md';
import exporting from '../../docs/export.md';
import harm from '../../docs/harm.md';
import history from '../../docs/history.md';
import map from '../../docs/map.md';
import migrating from '../../docs/migrating.md';
import network from '../../docs/network.md';
import options from '../../docs/options.md';
import remedies from '../../docs/remedies.md';
import render from '../../docs/render.md';
import scripting from '../../docs/scripting.md';
import scripts from '../../docs/scripts.md';
import security from '../../docs/security.md';
import selection from '../../docs/selection.md';
import tasks from '../../docs/tasks.md';
import window from '../../docs/window.md';

/** The manual's pages for users, by their file names, which is how they link to each other. */
export const PAGES = new Map(
  Object.entries({
    window,
    map,
    remedies,
    tasks,
    scripts,
    history,
    export: exporting,
    selection,
    network,
    render,
    copy,
    harm,
    security,
    options,
    scripting,
    migrating,
  }).map(([name, text]) => [`${name}.md`, { text, title: /^# (.*)/.exec(text)?.[1] ?? name }]),
);
