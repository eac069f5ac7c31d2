#!/bin/sh
# A wiki whose pages are in data/pages. Sign in at /doku.php?do=login with u=admin, p=sitesip-test-1.
. "$(dirname "$0")/common.sh"

cp -rL /usr/share/dokuwiki www
rm -r www/inc/preload.php www/lib/plugins/testing # the first points to the system's own wiki
mkdir www/conf && cp /etc/dokuwiki/*.conf /etc/dokuwiki/dokuwiki.php /etc/dokuwiki/license.php /etc/dokuwiki/mediameta.php /etc/dokuwiki/manifest.json www/conf
for d in attic cache index locks log media/tea media_attic media_meta meta pages tmp; do mkdir -p data/$d; done
cat > www/conf/local.php <<EOF
<?php
\$conf['title'] = 'Tea Doku'; \$conf['savedir'] = '$W/data'; \$conf['baseurl'] = 'http://127.0.0.1:$PORT';
\$conf['useacl'] = 1; \$conf['superuser'] = '@admin'; \$conf['updatecheck'] = 0; \$conf['dnslookups'] = 0;
\$conf['indexdelay'] = 0; // else pages younger than five days are marked nofollow
EOF
printf '*\t@ALL\t1\n*\t@user\t8\n' > www/conf/acl.auth.php
echo "admin:$(printf sitesip-test-1 | md5sum | cut -c-32):Admin:admin@example.org:admin,user" > www/conf/users.auth.php
php <<'EOF'
<?php
$_SERVER += ['HTTP_HOST' => '', 'SERVER_PORT' => '', 'REMOTE_ADDR' => '127.0.0.1'];
define('DOKU_INC', getcwd() . '/www/'); define('NOSESSION', 1); require 'www/inc/init.php';
$im = imagecreatetruecolor(1200, 800); imagefill($im, 0, 0, 0x308040);
imagefilledellipse($im, 600, 400, 500, 500, 0xffffff); imagepng($im, 'data/media/tea/leaf.png');
$ids = [...array_map(fn($n) => "tea:cup$n", range(1, 17)), 'tea:green:sencha', 'tea:緑茶', 'about'];
$pages = ['start' => "====== Teas ======\n{{tea:leaf.png?200}}\n" . join(array_map(fn($id) => "\n  * [[:$id]]", $ids))];
foreach ($ids as $n => $id) $pages[$id] = "====== $id ======\n{{:tea:leaf.png?200}} See [[:{$ids[($n + 1) % 20]}]] and [[:missing]].((A footnote.))
===== Origin =====\nHills.\n===== Brewing =====\n^ Kind ^ Minutes ^\n| Green | 3 |\n===== Code =====\n<code sh brew.sh>echo $n</code>";
foreach (range(1, 3) as $r) {
  foreach ($pages as $id => $text) saveWikiText($id, "$text\n\nRevision $r.", "Edit $r");
  sleep(1); // a revision is named by its second
}
foreach ($pages as $id => $_) idx_addPage($id);
EOF

serve_php 'location ~ ^/(conf|bin|inc|vendor)/ { return 403; }'
