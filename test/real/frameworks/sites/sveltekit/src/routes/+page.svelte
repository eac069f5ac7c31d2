<h1>Tea Handbook</h1>
<p>Welcome to a small handbook about tea.</p>
<p>Go to <a href="/guide/brewing/green">green tea</a>.</p>
