#include "kernels.h"

#ifdef X86_KERNELS
#define FOLD_KERNELS codec_fold_avx512
#define VECTOR_BYTES 64
#define FEATURES "pclmul,vpclmulqdq,avx512f,avx512bw,avx512vl,gfni,bmi2"
#define NATIVE __m512i
#define MULTIPLY _mm512_clmulepi64_epi128
#define SHUFFLE _mm512_shuffle_epi8
#define BROADCAST _mm512_broadcast_i32x4
#include "fold_x86.h"
#endif
