#!/bin/sh
# A blog with 40 posts and a private one. Sign in at /wp-login.php with log=admin, pwd=sitesip-test-1.
. "$(dirname "$0")/common.sh"

mariadb-install-db --no-defaults --datadir="$W/db" --user="$(id -un)" --skip-test-db > db.log 2>&1
/usr/sbin/mariadbd --no-defaults --datadir="$W/db" --user="$(id -un)" --socket="$W/db.sock" \
  --skip-networking --skip-grant-tables --innodb-flush-log-at-trx-commit=0 >> db.log 2>&1 & PIDS=$!
for _ in $(seq 100); do mariadb -S db.sock -e 'create database wp' 2>/dev/null && break; sleep 0.2; done

cp -rL /usr/share/wordpress www
cat > www/wp-config.php <<EOF
<?php
define('DB_NAME', 'wp'); define('DB_USER', 'root'); define('DB_PASSWORD', ''); define('DB_CHARSET', 'utf8mb4');
define('DB_HOST', 'localhost:$W/db.sock');
define('WP_HOME', 'http://127.0.0.1:$PORT'); define('WP_SITEURL', WP_HOME);
define('WP_HTTP_BLOCK_EXTERNAL', true); define('DISABLE_WP_CRON', true);
\$table_prefix = 'wp_';
require_once ABSPATH . 'wp-settings.php';
EOF
php <<'EOF'
<?php
define('WP_INSTALLING', true); define('ABSPATH', getcwd() . '/www/');
function wp_mail() {}
require 'www/wp-config.php'; require 'www/wp-admin/includes/upgrade.php';
wp_install('Tea Notes', 'admin', 'admin@example.org', true, '', 'sitesip-test-1');
update_option('permalink_structure', '/%year%/%monthnum%/%postname%/');
EOF
php <<'EOF'
<?php
require 'www/wp-load.php'; require 'www/wp-admin/includes/admin.php';
wp_set_current_user(1); kses_remove_filters();
foreach (range(0, 5) as $i) {
  $im = imagecreatetruecolor(1600, 1000); imagefill($im, 0, 0, 0x204080 + $i * 0x251500);
  imagefilledellipse($im, 300 + 200 * $i, 500, 500, 500, 0xffffff); imagejpeg($im, "leaf$i.jpg");
  $id = media_handle_sideload(['name' => "leaf$i.jpg", 'tmp_name' => "leaf$i.jpg"]);
  $pics[] = "<!-- wp:image {\"id\":$id} --><figure class=\"wp-block-image\"><a href=\"" . wp_get_attachment_url($id) . '"><img src="'
    . wp_get_attachment_image_url($id, 'large') . "\" class=\"wp-image-$id\"/></a></figure><!-- /wp:image -->";
}
$gallery = '<!-- wp:gallery --><figure class="wp-block-gallery has-nested-images columns-default is-cropped">' . join($pics) . '</figure><!-- /wp:gallery -->';
$cats = array_map('wp_create_category', ['Green', 'Black', 'Oolong', 'Thé vert']);
foreach (range(1, 40) as $n) {
  $id = wp_insert_post(['post_title' => $n == 7 ? '緑茶 café' : "Tasting $n", 'post_status' => 'publish',
    'post_date' => date('Y-m-d H:i:s', 1672574400 + $n * 7 * 86400), 'post_category' => [$cats[$n % 4]], 'tags_input' => ['tag' . $n % 7, 'tea'],
    'post_content' => '<p>' . str_repeat("Cup $n was steeped with care. ", 20) . '</p>' . ($n % 5 ? $pics[$n % 6] : $gallery)]);
  $parent = 0;
  foreach (range(1, 3) as $c) $parent = wp_insert_comment(['comment_post_ID' => $id, 'comment_parent' => $c == 2 ? $parent : 0,
    'comment_author' => "Reader $c", 'comment_author_email' => "reader$c@example.org", 'comment_content' => "Comment $c on cup $n"]);
}
$about = wp_insert_post(['post_type' => 'page', 'post_title' => 'About', 'post_status' => 'publish',
  'post_content' => '<!-- wp:search /--><!-- wp:archives /--><!-- wp:categories {"displayAsDropdown":true} /--><!-- wp:loginout /-->']);
wp_insert_post(['post_type' => 'page', 'post_title' => 'Team', 'post_status' => 'publish', 'post_parent' => $about, 'post_content' => 'Us.']);
wp_insert_post(['post_title' => 'Members only', 'post_status' => 'private', 'post_content' => 'The secret blend.']);
flush_rewrite_rules(false);
EOF

serve_php 'location / { try_files $uri $uri/ /index.php?$args; }'
