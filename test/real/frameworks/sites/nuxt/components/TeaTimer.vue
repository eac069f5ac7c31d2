<template><p>Timer set to sixty seconds</p></template>
