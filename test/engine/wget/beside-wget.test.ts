// Each line is run by the system's Wget and by `sitesip wget`. Files, requests, output and exit code must be equal.
import { test } from 'vitest';
import { LONG_AGO } from '../../support/wget-pair';
import { DIGITS, expectSameAsWget } from '../../support/wget-site';

const OLDER = new Date('1999-01-01T00:00:00Z');
const MINE = { files: { 'a.txt': 'mine' } };
const PARTIAL = { files: { digits: DIGITS.slice(0, 100), rangeless: DIGITS.slice(0, 100), 'a.txt': 'x'.repeat(50) } };
const NETRC = { files: { '.netrc': 'machine 127.0.0.1 login me password secret\n' } };

// $U is the site, and $V the same server under another name. The number is the exit code that both must give.
const CASES = [
  // Single files and their names
  ['wget $U/a.txt $U/ $U/a.txt "$U/page.php?id=1&x=2" 127.0.0.1:$PORT/c.txt', 0, MINE],
  ['wget -nc $U/a.txt $U/c.txt', 0, MINE],
  ['wget --backups=2 $U/a.txt $U/a.txt $U/a.txt', 0, MINE],
  ['wget -P out/put --default-page=home.htm $U/docs/ $U/a.txt', 0],
  ['wget -x $U/docs/deep/two.html $U/a.txt $U/a.txt', 0],
  ['wget -x -nH --cut-dirs=1 $U/docs/deep/two.html', 0],
  ['wget -x --protocol-directories --no-use-server-timestamps $U/a.txt', 0],
  ['wget -x --restrict-file-names=windows "$U/a:b/Q*.txt?x=1/2"', 0],
  ['wget --restrict-file-names=ascii,lowercase $U/Caf%C3%A9.TXT', 0],
  ['wget --restrict-file-names=uppercase,nocontrol $U/bell%07.txt', 0],
  ['wget -x $U/bell%07.txt $U/sl%2Fash.txt $U/d/../e/./f.txt $U/d//g.txt $U/' + 'n'.repeat(300), 0],
  ['wget -E "$U/page.php?id=1&x=2" "$U/page.php?id=1&x=2" $U/other.html $U/style/main.css', 0],
  ['wget -O all $U/a.txt $U/undated', 0, { files: { all: 'old' } }],
  ['wget -qO- $U/a.txt $U/c.txt', 0],
  ['wget -O out $U/missing.html', 8],
  ['wget -nc -O a.txt $U/c.txt', 1, MINE],
  ['wget -O /dev/full $U/a.txt', 3],
  ['wget -O no/such $U/a.txt', 1],
  ['wget -P a.txt/in $U/c.txt', 3, MINE],
  ['mkdir a.txt; wget $U/a.txt', 3],
  ['wget --delete-after $U/c.txt $U/204 $U/416', 0],
  ['ln a.txt twin; wget -x -nH --unlink $U/a.txt', 0, MINE],
  ['wget --save-headers $U/headless $U/a.txt $U/sloppy', 0],
  ['wget --content-disposition $U/attached $U/attached $U/attached-utf8 $U/attached-up $U/a.txt', 0],
  ['wget $U/attached; wget --content-disposition -nc $U/attached $U/attached', 0],
  ['wget --content-disposition -N $U/attached $U/attached', 0],
  ['wget --content-disposition -c $U/attached', 0, { files: { 'report.txt': 'att' } }],
  ['wget --content-on-error $U/missing.html', 8],
  // Resuming and time stamps
  ['wget -c $U/digits $U/rangeless $U/a.txt $U/c.txt', 0, PARTIAL],
  ['wget -c -O digits $U/digits', 0, PARTIAL],
  ['wget -c --start-pos=290 $U/digits $U/rangeless', 0, PARTIAL],
  ['wget --waitretry=0 $U/cut', 0],
  ['wget -t1 $U/cut', 4],
  ['wget --ignore-length $U/overstated', 0],
  ['wget -N $U/a.txt $U/a.txt $U/undated $U/undated', 0, { files: { 'a.txt': ['mine', OLDER] } }],
  ['wget -N $U/rangeless $U/a.txt', 0, { files: { rangeless: ['x'.repeat(300), LONG_AGO], 'a.txt': 'mine' } }],
  ['wget -N --no-if-modified-since $U/a.txt $U/a.txt $U/c.txt', 0, MINE],
  ['wget -cN $U/digits; wget -cN $U/digits', 0, PARTIAL],
  // Failures and redirects
  ['wget $U/missing.html $U/403 $U/500 $U/503 $U/a.txt', 8],
  ['wget -t2 --waitretry=0 $U/504 $U/missing.html', 4],
  ['wget -t3 --waitretry=0 --retry-on-http-error=503,429 $U/503', 4],
  ['wget -t1 -T0.2 $U/silent', 4],
  ['wget -6 $U/a.txt', 4],
  ['wget -4 --bind-address=127.0.0.2 --no-dns-cache $U/peer', 0],
  ['wget $U/moved; wget --trust-server-names $U/moved', 0],
  ['wget --max-redirect=3 $U/loop', 8],
  ['wget gopher://127.0.0.1:$PORT/ $U/a.txt', 1],
  ['wget http://127.0.0.1:99999/ $U/missing.html', 8],
  ['wget --spider $U/a.txt $U/ $U/moved', 0],
  ['wget --spider $U/no-head', 0],
  ['wget --spider $U/missing.html', 8],
  // Requests
  [
    'wget --header="X-One: 1" --header="" --header "X-Two: 2" --header="Accept: a/b" --referer=$U/from --no-cache $U/a.txt',
    0,
  ],
  ['wget -U "Tea/1" $U/agent; wget --user-agent= $U/agent', 0],
  ['wget --post-data="a=1&b=2" $U/301 $U/302 $U/303 $U/307 $U/308', 0],
  ['wget --post-file=a.txt --header="Content-Type: text/x" $U/c.txt', 0, MINE],
  ['wget --method=put --body-data=x $U/302 $U/303; wget --method=DELETE $U/c.txt; wget --method=POST $U/d.txt', 0],
  ['wget --method=HEAD $U/a.txt', 0],
  ['wget --post-file=none $U/a.txt', 3],
  [
    'wget --compression=auto $U/packed; wget --no-http-keep-alive -w0.01 --random-wait --limit-rate=1m $U/packed $U/a.txt',
    0,
  ],
  ['wget --user=me --password=secret $U/basic $U/a.txt', 0],
  ['wget --http-user=me --http-password=secret --user=x $U/digest $U/digest', 0],
  ['wget --auth-no-challenge http://me:secret@127.0.0.1:$PORT/basic', 0],
  ['wget --user=me --password=wrong $U/digest $U/basic $U/missing.html', 6],
  ['wget $U/basic; wget --user=me $U/basic; wget --no-netrc $U/basic', 6, NETRC],
  ['wget $U/set $U/a.txt $U/unset $U/c.txt; wget --no-cookies $U/set $U/a.txt', 0],
  ['wget --save-cookies=j $U/set; grep = j; wget --load-cookies=j $U/a.txt; rm j', 0],
  ['wget --save-cookies=j --keep-session-cookies $U/set; grep = j | sort; wget --load-cookies j $U/a.txt; rm j', 0],
  ['wget --header="Cookie: q=1" --header="X-A: 1" --header="X-A: 2" $U/set $U/a.txt', 0],
  ['wget --load-cookies=none $U/a.txt', 0],
  ['http_proxy=$U wget --proxy-user=p --proxy-password=q $V/a.txt; http_proxy=$U no_proxy=localhost wget $V/c.txt', 0],
  ['wget -e http_proxy=127.0.0.1:$PORT $V/a.txt; http_proxy=$U wget --no-proxy $V/c.txt', 0],
  ['wget http://me:secret@127.0.0.1:$PORT/basic http://you:x@127.0.0.1:$PORT/basic', 6],
  ['ftp_proxy=$U wget ftp://127.0.0.1:$PORT/a.txt', 0],
  // Lists and start-up files
  ['printf "$U/a.txt\\n\\n  $U/c.txt \\r\\n" | wget -i - $U/d.txt', 0],
  ['wget -i list -B $U/docs/', 0, { files: { list: 'one.html\n/a.txt\n' } }],
  ['wget -F -i list --base=$U/', 0, { files: { list: '<a href="a.txt">a</a><img src="img/p.png">' } }],
  ['wget -i $U/list.txt; wget -i $U/other.html', 0],
  ['printf "$U/digits\\n$U/a.txt\\n" | wget -Q100 -i -', 1],
  ['wget -i none', 0],
  [
    'wget $U/a.txt; wget --no-config $U/c.txt; wget -e dirprefix=e $U/d.txt',
    0,
    { files: { '.wgetrc': '# mine\nDir-Prefix = rc\n' } },
  ],
  [
    'WGETRC=one wget $U/a.txt; wget --config=two $U/a.txt',
    0,
    { files: { one: 'dir_prefix=1', two: 'dirstruct = on' } },
  ],
  ['wget $U/a.txt', 2, { files: { '.wgetrc': 'no such = thing\n' } }],
  ['WGETRC=none wget $U/a.txt; echo $?; wget --config=none $U/a.txt', 2],
  ['wget; echo $?; wget -N -nc $U/; echo $?; wget -vq $U/; echo $?; wget -k -O x $U/ $U/; echo $?; wget -r -O- $U/', 1],
  [
    'wget --nonsense $U/; echo $?; wget --re $U/; echo $?; wget -w x $U/; echo $?; wget -e nonsense $U/; echo $?; wget -O',
    2,
  ],
  ['wget $U/a.txt --quie --directory-p=d --continue=off --no-clob -- $U/c.txt', 0],
];

test.each(CASES)('%s', expectSameAsWget);
