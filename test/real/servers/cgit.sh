#!/bin/sh
# The repository /tea/ with 30 commits on main, ten to a page of the log, one more on the branch oolong, and the tag v1.0.
. "$(dirname "$0")/common.sh"

export GIT_CONFIG_GLOBAL=/dev/null GIT_AUTHOR_NAME=Ann GIT_AUTHOR_EMAIL=ann@tea.test GIT_COMMITTER_NAME=Ann GIT_COMMITTER_EMAIL=ann@tea.test
(
  git init -b main tea && cd tea
  # Two folders are named like pages of cgit's.
  mkdir -p docs/brewing src/diff src/log
  echo 'All about tea.' > README
  for n in $(seq 30); do
    set -- docs/brewing/green.txt src/diff/blend.c src/log/cups.c && shift $((n % 3))
    echo "Cup $n." >> "$1"
    git add . && git commit -m "Brew cup $n" -m "Why cup $n was brewed."
    [ "$n" != 20 ] || git tag -m 'The first harvest.' v1.0
  done
  git switch -c oolong && echo 'Half fermented.' > docs/oolong.txt && git add . && git commit -m 'Add oolong' && git switch main
) >> setup.log 2>&1
cat > cgitrc <<END
css=/cgit.css
logo=/cgit.png
virtual-root=/
max-commit-count=10
enable-blame=1
enable-follow-links=1
enable-index-links=1
max-stats=year
snapshots=tar.gz zip
readme=:README
repo.url=tea
repo.path=$W/tea/.git
END
mkdir www && cp /usr/share/cgit/cgit.* /usr/share/cgit/favicon.ico www
# nginx runs no CGI programs, so PHP does.
cat > www/index.php <<'END'
<?php
$env = ['CGIT_CONFIG' => dirname(__DIR__) . '/cgitrc', 'PATH_INFO' => rawurldecode(strtok($_SERVER['REQUEST_URI'], '?'))];
$cgit = proc_open(['/usr/lib/cgit/cgit.cgi'], [1 => ['pipe', 'w']], $pipes, null, $env + array_filter($_SERVER, 'is_string'));
while ($line = rtrim(fgets($pipes[1]))) header($line);
fpassthru($pipes[1]);
END
serve_php 'location / { try_files $uri /index.php$is_args$args; }'
