lib_sources += files(

)
