/* The bytes of the file IMAGE, and their count, for src/master/cbc_process.cpp. */
    .section .rodata
    .globl hopt_cbc_image, hopt_cbc_image_size
    .hidden hopt_cbc_image, hopt_cbc_image_size
hopt_cbc_image:
    .incbin IMAGE
image_end:
    .balign 8
hopt_cbc_image_size:
    .dc.a image_end - hopt_cbc_image

/* Without this, the linker would make the stack executable. */
    .section .note.GNU-stack, "", %progbits
