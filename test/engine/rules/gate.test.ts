import { describe, expect, test } from 'vitest';
import { ActionGuard } from '../../../electron/engine/rules/actions/action-guard';
import { Gate } from '../../../electron/engine/rules/gate';
import { Scope } from '../../../electron/engine/rules/scope';
import { DEFAULTS } from '../../../shared/options/schema';

function reasonFor(url, options = {}, candidate = {}) {
  const start = new URL('https://www.a.org/docs/start.html');
  const scope = new Scope([start]);
  scope.add(start);
  const gate = new Gate({ ...DEFAULTS, ...options }, scope, {
    robotsOf: () => undefined,
    guard: new ActionGuard(DEFAULTS, [], () => false),
  });
  return gate.check({
    url: new URL(url, start),
    role: 'page',
    level: 2,
    fromServer: 'a.org',
    via: 'link',
    ...candidate,
  });
}

describe('the gate', () => {
  test.each([
    ['http://a.org/docs/x', {}, {}, undefined],
    ['/%64ocs/x', {}, {}, undefined],
    ['/docs', {}, {}, undefined],
    ['/docs2/x', {}, {}, 'above-start'],
    ['https://a.org:8443/docs/x', { links: 'same-server' }, {}, 'other-server'],
    ['x', {}, { fromServer: 'b.org' }, 'foreign-page'],
    ['x', { maxDepth: 1 }, {}, 'depth'],
    ['/elsewhere.zip', { maxDepth: 1, extensionFilter: 'reject', extensions: ['zip'] }, { role: 'frame' }, undefined],
    ['x.TAR.GZ?a.html', { extensionFilter: 'reject', extensions: ['tar.gz'] }, {}, 'extension'],
    ['v1.2/?a.zip', { extensionFilter: 'accept', extensions: ['html'] }, {}, undefined],
    ['https://b.org/i.png', { links: 'all', images: 'same-server' }, { role: 'image', fromServer: 'b.org' }, undefined],
    ['https://b.org/i.png', { images: 'same-server' }, { role: 'image', fromServer: 'b.org' }, 'image'],
    ['https://b.org/i.png', {}, { role: 'image', via: 'redirect' }, undefined],
    ['https://b.org/', {}, { via: 'redirect' }, 'redirect'],
    ['/up.html', {}, { via: 'redirect' }, undefined],
    ['a/b/a/b/a/b/a/b/', {}, {}, 'repeating-path'],
    ['a/b/a/b/a/b/a/b/', { maxRepeats: null }, {}, undefined],
    ['x'.repeat(9000), {}, {}, 'limit'],
    ['old/keep.html', { patterns: ['+ keep.html', '- /docs/old/'] }, {}, undefined],
    ['old/keep.html', { patterns: ['- /docs/old/', '+ keep.html'] }, {}, 'pattern'],
    ['thé.pdf?v=1', { patterns: ['- *é.pdf'] }, {}, 'pattern'],
    ['x?page=12', { patterns: ['- re:page=\\d\\d'] }, {}, 'pattern'],
    ['other.html', { patterns: ['+ /docs/api/*'] }, {}, 'pattern'],
    ['logo.png', { patterns: ['+ /docs/api/*'] }, { role: 'image' }, undefined],
  ])('case %#', (url, options, candidate, reason) => expect(reasonFor(url, options, candidate)).toBe(reason));
});
