<script setup>
const { data: page } = await useFetch(`/api/pages/${useRoute().params.slug.filter(Boolean).at(-1)}`);
</script>

<template>
  <article>
    <h1>{{ page.title }}</h1>
    <p>{{ page.text }}</p>
    <img v-if="page.picture" :src="page.picture.src" :alt="page.picture.alt" />
  </article>
</template>
