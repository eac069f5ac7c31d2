#!/bin/sh
# Twelve bookmarks, of which every third is private. Sign in at /login with login=admin, password=sitesip-test-1.
. "$(dirname "$0")/common.sh"

cp -r /usr/share/shaarli www && rm www/cache && mkdir -p data cache/cache cache/pagecache cache/tmp
# Debian's package has its folders written into the code.
grep -rlE '/(usr/share|var/lib|var/cache)/shaarli' www --include='*.php' |
  xargs sed -i "s#/usr/share/shaarli#$W/www#g; s#/var/lib/shaarli#$W#g; s#/var/cache/shaarli#$W/cache#g"
(cd www && php >> ../setup.log) <<'END'
<?php
require 'autoload.php'; require_once 'application/Utils.php'; require_once 'application/bookmark/LinkUtils.php';
require_once 'application/http/UrlUtils.php';
$conf = new Shaarli\Config\ConfigManager();
foreach (['credentials.login' => 'admin', 'credentials.salt' => 'salt', 'credentials.hash' => sha1('sitesip-test-1adminsalt'),
  'general.title' => 'Tea links', 'general.timezone' => 'UTC', 'updates.check_updates' => false, 'thumbnails.mode' => 'none'] as $name => $value)
  $conf->set($name, $value);
$conf->write(true);
new Shaarli\Languages('en', $conf);
$store = new Shaarli\Bookmark\BookmarkFileService($conf, new Shaarli\History($conf->get('resource.history')), new malkusch\lock\mutex\NoMutex(), true);
foreach (range(1, 12) as $n)
  $store->add((new Shaarli\Bookmark\Bookmark())->setTitle("Tea link $n.")->setTags(['tea' . $n % 3])->setPrivate($n % 3 == 0));
END
serve_php 'location / { try_files $uri /index.php$is_args$args; }'
