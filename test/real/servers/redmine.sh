#!/bin/sh
# A private project with issues, a wiki and a forum, in redmine.sqlite. Sign in at /login with username=admin, password=sitesip-test-1.
. "$(dirname "$0")/common.sh"

cp -r /usr/share/redmine app && rm app/instances && mkdir -p app/instances/default/config app/instances/default/log && cd app
printf 'production:\n  adapter: sqlite3\n  database: %s\n' "$W/redmine.sqlite" > instances/default/config/database.yml
echo 0123456789abcdef0123456789abcdef > instances/default/config/secret_key.txt
export RAILS_ENV=production REDMINE_LANG=en
for task in db:migrate redmine:load_default_data; do bundle exec rake $task >> ../setup.log 2>&1; done
bundle exec ruby -r ./config/environment >> ../setup.log 2>&1 <<'END'
ActiveJob::Base.queue_adapter = :test
admin = User.current = User.find_by_login('admin')
admin.update!(password: 'sitesip-test-1', password_confirmation: 'sitesip-test-1', must_change_passwd: false)
project = Project.create!(name: 'Tea', identifier: 'tea', is_public: false, trackers: Tracker.all, enabled_module_names: %w[issue_tracking wiki news boards])
(1..6).each do |n|
  issue = Issue.create!(project: project, tracker: Tracker.first, priority: IssuePriority.first, author: admin, subject: "Brew #{n}", description: "Steep cup #{n}.")
  issue.reload.init_journal(admin, "Tasted #{n}")
  issue.save!
end
WikiPage.new(wiki: project.reload.wiki, title: 'Wiki').save_with_content(WikiContent.new(text: 'The secret blend.', author: admin))
News.create!(project: project, author: admin, title: 'Harvest', description: 'It is in.')
Message.create!(board: Board.create!(project: project, name: 'Talk', description: 'Talk'), author: admin, subject: 'Milk?', content: 'No.')
END
echo "gem 'webrick'" > Gemfile.local && cp --remove-destination /var/lib/redmine/Gemfile.lock .
bundle exec rails server -u webrick -b 127.0.0.1 -p "$PORT" >> ../access.log 2>&1 & PIDS=$!
until grep -q 'start: pid' ../access.log; do kill -0 $PIDS; sleep 0.2; done
echo Serving
wait
