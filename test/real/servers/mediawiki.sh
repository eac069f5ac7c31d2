#!/bin/sh
# A wiki at /wiki/Title. Sign in at /index.php?title=Special:UserLogin with wpName=Admin, wpPassword=sitesip-test-1.
. "$(dirname "$0")/common.sh"

mkdir www && tar -chC /usr/share/mediawiki --exclude=./LocalSettings.php --exclude=./extensions\* . | tar -xC www
export MW_INSTALL_PATH="$W/www"
mw() { script=$1; shift; php "www/maintenance/$script.php" "$@" >> setup.log; }
mw install --dbtype sqlite --dbpath "$W/db" --server "http://127.0.0.1:$PORT" --scriptpath '' --confpath "$W/www" \
  --skins Vector --pass sitesip-test-1 'Tea Wiki' Admin
cat >> www/LocalSettings.php <<'EOF'
$wgEnableUploads = true; $wgUseImageMagick = false; $wgNamespacesWithSubpages[NS_MAIN] = true; $wgCacheDirectory = "$IP/cache";
EOF
echo "\$wgArticlePath = '/wiki/\$1';" >> www/LocalSettings.php
mkdir pics
php <<'EOF'
<?php
$im = imagecreatetruecolor(1200, 800); imagefill($im, 0, 0, 0x308040);
imagefilledellipse($im, 600, 400, 500, 500, 0xffffff); imagepng($im, 'pics/Leaf.png');
$titles = [...array_map(fn($n) => "Tea $n", range(1, 22)), 'Tea 1/Brewing', 'Tea: a history', 'Thé vert', '緑茶', 'AC/DC', 'Why tea?', 'Milk & sugar', 'Talk:Tea 1'];
$pages = ['Main Page' => '[[File:Leaf.png|thumb|A leaf]]' . join(array_map(fn($t) => "\n* [[$t]]", $titles)), 'Category:Teas' => 'All teas.'];
foreach ($titles as $n => $t) $pages[$t] = "[[File:Leaf.png|thumb|A leaf]] About '''$t'''. See [[{$titles[($n + 1) % 30]}]] and [[Missing page]].
== Origin ==\nHills.\n== Taste ==\n<div class=\"mw-collapsible mw-collapsed\">\nHidden notes.\n\nMore of them.\n</div>\n== Brewing ==
{| class=\"wikitable sortable\"\n! Kind !! Minutes\n|-\n| Green || 3\n|-\n| Black || 1\n|}\n== Trade ==\nShips. [[Category:Teas]]";
$xml = '<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/" version="0.11">';
foreach ($pages as $t => $text) {
  $xml .= '<page><title>' . htmlspecialchars($t) . '</title>';
  foreach (['Admin', 'Writer', 'Editor'] as $r => $user) $xml .= '<revision><timestamp>' . gmdate('Y-m-d\TH:i:s\Z', time() + $r) . "</timestamp>
    <contributor><username>$user</username></contributor><text>" . htmlspecialchars("$text\n\nRevision $r.") . '</text></revision>';
  $xml .= '</page>';
}
file_put_contents('pages.xml', "$xml</mediawiki>");
EOF
mw createAndPromote Writer sitesip-test-2
mw createAndPromote Editor sitesip-test-3
mw importImages pics
mw importDump pages.xml 2>/dev/null
mw rebuildrecentchanges
mw runJobs

serve_php 'location /wiki/ { rewrite ^ /index.php; }'
