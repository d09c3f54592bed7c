/* Counts the allocations of the whole process, by standing in front of glibc's allocator. */
#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>

/* The sanitizers have an allocator of their own. */
#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

void* __libc_malloc(size_t size);
void* __libc_calloc(size_t nmemb, size_t size);
void* __libc_realloc(void* ptr, size_t size);
void* __libc_memalign(size_t alignment, size_t size);

static atomic_int allocations;

static void* counted(void* memory) {
  ++allocations;
  return memory;
}

void* malloc(size_t size) { return counted(__libc_malloc(size)); }
void* calloc(size_t nmemb, size_t size) { return counted(__libc_calloc(nmemb, size)); }
void* realloc(void* ptr, size_t size) { return counted(__libc_realloc(ptr, size)); }
void* aligned_alloc(size_t alignment, size_t size) { return counted(__libc_memalign(alignment, size)); }

int posix_memalign(void** memptr, size_t alignment, size_t size) {
  *memptr = aligned_alloc(alignment, size);
  return *memptr != NULL ? 0 : ENOMEM;
}

int allocation_count(void) { return allocations; }

#else

int allocation_count(void) { return -1; }

#endif
