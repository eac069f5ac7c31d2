import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ActionGuard } from '../../../../electron/engine/rules/actions/action-guard';
import { DEFAULTS } from '../../../../shared/options/schema';
import { scan } from '../../../support/documents';

const list = (text) => text.trim().split(/\s+/);
const urlOf = (path) => new URL(path, 'http://site.test');
const judge = (path, isSignedIn, more = {}, starts = []) =>
  new ActionGuard(DEFAULTS, starts.map(urlOf), () => isSignedIn).check({ url: urlOf(path), role: 'page', ...more });

const FOR_ANYONE = list(`
  /notes/41/delete /notes/41/delete/ /notes/delete/41 /Notes/Delete/41 /delete.php?id=7 /deletePost.do?postId=7
  /comment_delete.php?c=9 /blog/vote.php?id=3 /posts/12/like /posts/12-green-tea/upvote /threads/tea.52/unwatch
  /newsletter/unsubscribe?u=88 /unsubscribe.html?email=a@b.test /index.php?module=x&op=trash&id=4 /?del=3
  /admin.php?action=remove&id=7 /poll.php?action=vote&choice=2 /w.php?id=tea&do=edit /?action=wc_delete_widget&w=2
  /shop/?add-to-cart=31 /cart/?remove_item=9a1b /cart/add/5 /cart/add/blue-mug /cart/clear /basket.php?add=12
  /index.php?controller=cart&add=1&id_product=3 /index.php?route=checkout/cart/add&product_id=3 /?add_to_wishlist=4
  /product_info.php?products_id=3&action=buy_now /rate.php?id=3&stars=5 /product/5/buy /?q=node/3/delete
  /index.php?option=com_content&task=article.edit&a_id=3 /index.php?action=forum;sa=lock;topic=3 /eintrag/7/l%C3%B6schen
  /index.php?title=Tea&action=rollback&from=Ann /index.php?title=Tea&action=edit&redlink=1 /wiki/Tea?veaction=edit
  /wiki/File:Leaf.png?action=delete /doku.php?id=tea&do=admin /wp-admin/ /wp-admin/post.php?post=3 /wp-cron.php
  /x.php?id=3&_wpnonce=0a1b2c3d4e /course/view.php?id=2&marker=3&sesskey=Xq81LmZt0a /go?csrf_token=abcdef12
  /index.php?Itemid=1&0123456789abcdef0123456789abcdef=1 /wishlist/index/x/product/3/form_key/Ab12Cd34/
  /forum/view.php?t=4&watch=topic&hash=9f2c41aa /flag/bookmark/12?token=k3JdPq0Zr8YwVb2n /messages/3/markRead
  /email/verify/1/abc?expires=1&signature=0123456789abcdef /item/5/delete.html /index.php?action=markasread
  /doc/object_cut?_authenticator=0a1b2c3d4e /spip.php?action=instituer&arg=4&hash=0123456789abcdef0123456789abcdef
  /cart/change?line=1&quantity=0 /cart/39072856:1 /cart/?empty-cart=true /?delid=4 /eintrag.php?aktion=loeschen&id=4
  /bookings/AB12CD/cancel /list.php?op=rm&file=a /markposts.php?f=4&mark=read /?page=delete&id=7 /tasks/12/done`);

const FOR_MEMBERS = list(`
  /account/delete /notes/my-note/delete /notes/delete/my-note /notifications/mark-all-read /notifications/clear
  /subscription/cancel /users/ann/follow /messages/5/archive /tickets/close/9 /list.php?hide=3
  /mail?action=archive&id=7 /docs/41/delete /blog/delete?id=3 /x/7?token=k3JdPq0Zr8YwVb2n /admin/ /admin/users
  /de/admin/orders /administrator/index.php /node/add/article /posting.php?f=2&t=3 /wiki/Special:MovePage/Tea
  /blog/wp-admin/ /user/logout.html /reports/removeWidget?w=3 /files/delete/report.pdf /logout /wp-login.php?action=logout`);

const FOR_NOBODY = list(`
  / /notes/41 /docs/sql-delete.html /docs/15/sql-delete.html /docs/15/install.html /manual/delete.html /help/unsubscribe
  /blog/how-to-remove-rust/ /reference/commands/delete/ /reference/commands/delete/?lang=de /wiki/Vote /wiki/Delete_key
  /index.php/Vote /index.php?title=Delete /search?q=delete /search?q=delete&category=3 /tag/remove/ /?tag=vote /?s=edit
  /2020/05/vote/ /2020/05/17/like/ /questions/123/delete-a-file /news/123/vote-2024 /archive/2020 /archives/17
  /api/Element/removeChild /manual/en/function.delete.php /delete.html?highlight=rows /library/copy.html /about/join
  /git/merge /watch?v=dQw4w9WgXcQ /forum/view.php?t=4&start=20 /forum/view.php?t=4&start=20&hash=9f2c41aa /shop/?page=2
  /civicrm/event/info?reset=1&id=3 /?action=history&title=Tea /?action=view_edit_log /doku.php?id=tea&do=index
  /?action=archive&year=2020 /list?hidebots=1&deleted=1 /list?edit=0 /commit?hash=9f2c41aa77 /cart /cart/ /shop/bags/clear
  /files/report.pdf?token=k3JdPq0Zr8YwVb2n /get/7?Expires=1790000000&Signature=0a1b2c3d4e&token=k3JdPq0Zr8YwVb2n
  /download.php?id=3&token=k3JdPq0Zr8YwVb2n /file/3/?do=download&csrfKey=0a1b2c3d4e /archive/a.zip?key=0a1b2c3d4e
  /get?file=plan.pdf&token=k3JdPq0Zr8YwVb2n /list?pageToken=k3JdPq0Zr8YwVb2n /docs/admin/users /admin/guide.html
  /author/admin/ /user/admin /admin-guide/ /wp-login.php?redirect_to=/wp-admin/ /wp-content/uploads/delete.png /edits/3
  /transaction?transaction=cancelled /credits /removed/3 /addons/3 /address/5 /settings /likes /editor/4 /voters?id=3
  /t/delete-account/1234 /search?_token=0a1b2c3d4e&q=shoes&page=2 /?_action=get&_uid=4&_token=0a1b2c3d4e /man/1/kill
  /v0/b/app/o/pic?alt=media&token=k3JdPq0Zr8YwVb2n /video/123/watch /pin/123456789/ /products/lock /jobs/administrator/
  /repo/blob/main/src/delete.php /wp-admin/admin-ajax.php?action=download_file&id=4`);

describe('an address', () => {
  test('that acts is refused to anyone', () => {
    expect(FOR_ANYONE.filter((path) => !judge(path, false) || !judge(path, true))).toEqual([]);
  });

  test('that may act is refused to a signed-in run alone', () => {
    expect(FOR_MEMBERS.filter((path) => judge(path, false) || !judge(path, true))).toEqual([]);
  });

  test('that only looks like one is followed', () => {
    expect(FOR_NOBODY.filter((path) => judge(path, false) ?? judge(path, true))).toEqual([]);
  });

  test("of a page's part counts only for a plain command", () => {
    const parts = list(`/icons/5/delete.png /wp-admin/load-styles.php?c=1 /avatar?u=3&nonce=0a1b2c3d /img/logout.svg
      /edit/3/app.js?v=2 /notes/41/delete /pixel.gif?action=vote`);
    expect(parts.filter((path) => judge(path, true, { role: 'image' }))).toEqual(parts.slice(-2));
  });

  test('with a token is a download where the server itself sends us there', () => {
    expect(judge('/x/7?token=k3JdPq0Zr8YwVb2n', true, { isRedirect: true })).toBeUndefined();
  });

  test('is judged by where the run starts', () => {
    expect(judge('/admin/policies/leave-policy', true, {}, ['/admin/policies/'])).toBeUndefined();
    expect(judge('/wp-admin/edit.php', true, {}, ['/wp-admin/'])).toBeDefined();
    expect(judge('/account/delete', false, {}, ['/?token=k3JdPq0Zr8YwVb2n'])).toBeDefined();
  });

  test('of any shape gets a verdict, and signing in never lifts one', () => {
    const piece = fc.constantFrom(
      ...list('/ / / ? & = ; % %E0 . - 41 2020 delete close archive docs cart action .php'),
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
        const path = `/x/${pieces.join('')}`;
        expect(!judge(path, false) || judge(path, true) !== undefined, path).toBe(true);
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});

test.each([
  ['GET', '/api/teas?page=2', '', 'both'],
  ['GET', '/ajax.php?action=load_more&nonce=0a1b2c3d', '', 'both'],
  ['POST', '/graphql', '{"query":"query Teas { teas { mutation } }"}', 'both'],
  ['POST', '/api/search', '{"words":"delete"}', 'both'],
  ['POST', '/ajax.php', 'action=get_posts&nonce=0a1b2c3d', 'both'],
  ['POST', '/api/teas', '{"page":2}', 'stranger'],
  ['POST', '/graphql', '[{"query":"{ a }"},{"query":"mutation Seen($id: ID) { seen(id: $id) }"}]', 'neither'],
  ['POST', '/api/notifications/mark-read', '', 'neither'],
  ['POST', '/ajax.php', 'action=add_to_cart&id=3', 'neither'],
  ['POST', '/api/list', '_method=DELETE', 'neither'],
  ['GET', '/api/notes/41/delete', '', 'neither'],
  ['GET', '/api/x?csrf=0a1b2c3d', '', 'neither'],
])("a script's %s of %s with '%s' is sent for %s", (method, path, body, who) => {
  const script = { method, headers: {}, body: Buffer.from(body) };
  const isSent = (isSignedIn) => !judge(path, isSignedIn, { role: 'asset', script });
  expect([isSent(false), isSent(true)]).toEqual([who !== 'neither', who === 'both']);
});

test.each([
  ['data-method="delete"', 'method'],
  ['data-turbo-method=POST data-turbo-confirm="Sure?"', 'method'],
  ['hx-delete="/x"', 'method'],
  ['onclick="event.preventDefault(); document.forms.gone.submit()"', 'method'],
  ['data-confirm="Sure?"', 'confirmation'],
  ['onClick="return askConfirmation(this)"', 'confirmation'],
  ['class="button js-confirm"', 'confirmation'],
  ['data-method="get" title="How to confirm" onclick="track(&quot;confirm&quot;)" data-confirm="false"', undefined],
])('a link with %s is marked: %s', (attributes, mark) => {
  expect(scan(`<a href="x" ${attributes}>`).links.map(({ link }) => link.mark)).toEqual([mark]);
});
