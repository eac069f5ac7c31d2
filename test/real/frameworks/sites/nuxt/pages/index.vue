<template>
  <article>
    <h1>Tea Handbook</h1>
    <p>Welcome to a small handbook about tea.</p>
    <p>Go to <NuxtLink to="/guide/brewing/green">green tea</NuxtLink>.</p>
  </article>
</template>
