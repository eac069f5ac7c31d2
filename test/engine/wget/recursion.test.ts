// Recursive command lines, each run by the system's Wget and by `sitesip wget`.
import { test } from 'vitest';
import { expectSameAsWget } from '../../support/wget-site';

const CASES = [
  // Recursion
  ['wget -r $U/', 0],
  ['wget -rl1 -nH -e robots=off $U/', 0],
  ['wget -r -nd -l2 $U/', 0],
  ['wget -r -np $U/docs/', 0],
  ['wget -r -np -p -l1 $U/docs/', 0],
  ['wget -p $U/', 0],
  ['wget -p $U/frames.html $U/media.html', 0],
  ['wget -r -l1 $U/frames.html $U/refresh.html $U/nofollow.html', 0],
  ['wget -m $U/docs/ -np; wget -m $U/docs/ -np', 0],
  ['wget -m $U/docs/ -np; wget -m --no-if-modified-since $U/docs/ -np', 0],
  ['wget -m $U/heedless.html; wget -m $U/heedless.html', 0],
  ['wget -r -nc $U/docs/ -np; rm */docs/deep/*; wget -r -nc $U/docs/ -np', 0],
  ['wget -rH -l2 $U/', 0],
  ['wget -rH -l1 --exclude-domains=localhost $U/; wget -rH -l1 -D localhost -P d $U/', 0],
  ['wget -r $U/to-other', 0],
  ['wget -r -l2 $U/broken.html', 8],
  ['wget -r -l1 $U/slashless.html', 0],
  ['wget -r -A pdf,"*.p?g" $U/', 0],
  ['wget -r -l2 -R "*.html*,pdf" --ignore-case $U/', 0],
  ['wget -r -I /docs,/img -X /docs/deep $U/', 0],
  ['wget -r -X "/d*/d*,/[is]*" $U/', 0],
  ['wget -r --accept-regex="docs|[[:digit:]]\\.png" --reject-regex=three $U/', 0],
  ['wget -r -L $U/', 0],
  ['wget -r --follow-tags=a,link $U/; wget -r --ignore-tags=a -P i $U/', 0],
  ['wget -r -Q700 $U/', 0],
  ['wget -r --spider -np $U/docs/', 0],
  ['wget -r --spider -l1 $U/broken.html', 8],
  ['wget -r -l1 -O all $U/other.html', 0],
  ['wget -r -nd --delete-after $U/docs/', 0],
  ['wget -r -l2 --rejected-log=log -X /img $U/docs/ -np', 0],
  // Converted links
  ['wget -rk $U/', 0],
  ['wget -r -l1 -k -E -K $U/', 0],
  ['wget -p -H -k -E -K $U/', 0],
  ['wget -pk -nd $U/media.html', 0],
  ['wget -rk -l1 $U/based.html $U/refresh.html $U/broken.html', 8],
  ['wget -rk -l1 --content-on-error $U/broken.html', 8],
  ['wget -mkK -np $U/docs/; wget -mkK -np $U/docs/', 0],
  ['wget -mkK -np $U/docs/; wget -mkK --no-if-modified-since -np $U/docs/', 0],
  ['wget -r -l1 -E --convert-file-only $U/', 0],
  ['wget -k $U/docs/; wget -k -O page $U/docs/one.html', 0],
  // Other scripts than Latin, and other bytes than UTF-8
  ['wget -rk $U/odd.html', 0],
  ['wget -r $U/latin.html $U/meta-latin.html', 0],
  ['wget -r --trust-server-names $U/latin.html', 0],
  ['wget -r --no-iri $U/latin.html', 0],
  ['LC_ALL=C wget -r --remote-encoding=iso-8859-1 $U/latin.html', 0],
  ['wget --local-encoding=iso-8859-1 $U/$(printf "caf\\351.txt") $U/$(printf "old\\351.txt")', 0],
];

test.each(CASES)('%s', expectSameAsWget);
