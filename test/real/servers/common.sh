# Sourced by each script here, whose arguments are an empty folder and a port. It prints one line once it serves.
set -eu
PORT=$2 PIDS=
cd "$1" && W=$PWD
trap 'kill $PIDS 2>/dev/null; wait' EXIT
trap exit INT TERM

# Serves www/ until killed. The argument is the site's own nginx rules.
serve_php() {
  cat > fpm.conf <<END
[global]
error_log = $W/fpm.log
[www]
listen = $W/fpm.sock
user = $(id -un)
pm = static
pm.max_children = 4
php_admin_value[error_log] = $W/php.log
php_value[session.save_path] = $W
END
  cat > nginx.conf <<END
daemon off; user $(id -un); pid nginx.pid; events {}
http {
  include /etc/nginx/mime.types; access_log access.log; ${NGINX_SETTINGS:-}
  client_body_temp_path tmp; fastcgi_temp_path tmp; proxy_temp_path tmp; uwsgi_temp_path tmp; scgi_temp_path tmp;
  server {
    listen 127.0.0.1:$PORT; server_name 127.0.0.1; root $W/www; index index.php;
    $1
    location ~ \.php(/|\$) {
      fastcgi_split_path_info ^(.+?\.php)(/.*)\$;
      include /etc/nginx/fastcgi.conf;
      fastcgi_param HTTP_HOST 127.0.0.1:$PORT;
      fastcgi_param PATH_INFO \$fastcgi_path_info;
      fastcgi_pass unix:$W/fpm.sock;
    }
  }
}
END
  /usr/sbin/php-fpm[0-9]* -FR -y fpm.conf & PIDS="$PIDS $!"
  until [ -S fpm.sock ]; do sleep 0.1; done
  /usr/sbin/nginx -p "$W" -c nginx.conf -e error.log & PIDS="$PIDS $!"
  until [ -s nginx.pid ]; do sleep 0.1; done
  echo Serving
  wait
}
