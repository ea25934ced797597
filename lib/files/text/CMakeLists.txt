find_package(YAJL REQUIRED)
target_link_libraries(knaphull PRIVATE YAJL::YAJL)
